/**
 * What all studies share: reference solutions, sweeps over tolerances, and the curves they give.
 */
@NullMarked
package org.onork.study.measure;

import org.jspecify.annotations.NullMarked;
