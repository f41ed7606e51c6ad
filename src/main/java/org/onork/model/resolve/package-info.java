/**
 * Gives statements their meaning. It expands arrays, loops, functions and conditions into the nodes
 * of a graph, so that nothing after it knows of them.
 */
package org.onork.model.resolve;
