/**
 * The bridge to Hipparchus, on which Orekit runs. It needs {@code org.hipparchus:hipparchus-ode},
 * which is an optional dependency.
 */
package org.onork.hipparchus;
