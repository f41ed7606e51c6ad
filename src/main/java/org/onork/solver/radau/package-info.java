/**
 * Radau IIA, for stiff problems, after Hairer and Wanner, Solving Ordinary Differential Equations
 * II, section IV.8; and the change between it and an explicit method. Only the residual of Newton's
 * iteration needs the working precision, so all linear algebra is in double.
 */
package org.onork.solver.radau;
