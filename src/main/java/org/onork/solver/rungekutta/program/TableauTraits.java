package org.onork.solver.rungekutta.program;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.solver.rungekutta.program.Extension.Fit;
import org.onork.support.Memo;

/**
 * All that differs between methods with a tableau, apart from the tableau itself. It is declared
 * here for the methods of the catalogue, and holds for a user's copy of their coefficients too.
 *
 * @param differences how differences of f replace Df, in the form of the method that does so
 * @param scale null where the error follows the tolerance with the estimate as it stands
 * @param extension null where the stages add nothing to the Hermite polynomial
 */
public record TableauTraits(
    DifferenceScheme differences, @Nullable EstimateScale scale, @Nullable Extension extension) {

  /**
   * The correction for an estimate of an order q that is two or more below the method's order p. As
   * it stands, such an estimate gives too few digits at loose tolerances and too many at tight
   * ones. So it is multiplied by a power of the tolerance. These methods take long steps whose size
   * changes quickly, so they also get Gustafsson's predictive controller.
   *
   * <p>The digits are set so that a tolerance gives the error that it gives with Verner87, which
   * {@code CalibrationTest} checks.
   *
   * @param power that of the tolerance, which is 1 − (q + 1)/p
   * @param neutralDigits the digits of the tolerance at which the factor is 1
   * @param asymptoticDigits below these digits the steps are too long for the error to follow its
   *     leading term, and the factor grows faster
   * @param loosePower what is then added to the power
   */
  public record EstimateScale(
      double power, double neutralDigits, double asymptoticDigits, double loosePower) {

    /** Returns the factor for a tolerance of so many digits. */
    public double factor(double digits) {
      return StrictMath.pow(
          10,
          power * (neutralDigits - digits) + loosePower * Math.max(0, asymptoticDigits - digits));
    }
  }

  private static final TableauTraits PLAIN = new TableauTraits(DifferenceScheme.NONE, null, null);

  /** Shampine's dense output for DP54, with the coefficients of Hairer and Wanner's DOPRI5. */
  private static final String SHAMPINE =
      "-12715105075/11282082432 0 87487479700/32700410799 -10690763975/1880347072"
          + " 701980252875/199316789632 -1453857185/822651844 69997945/29380423";

  // The first nodes of each extension lie where the leading error of the polynomial before them
  // vanishes, so their values of f stay good enough for the later fits. The other nodes are the
  // fewest with which rows were measured to be about as accurate as the steps.
  private static final Map<Method, TableauTraits> DECLARED =
      Map.of(
          Methods.RKD51,
          new TableauTraits(DifferenceScheme.SINGLE, null, null),
          Methods.RKD61,
          new TableauTraits(DifferenceScheme.BALANCED, null, null),
          Methods.RKD8,
          new TableauTraits(
              DifferenceScheme.SECOND_ORDER,
              new EstimateScale(1.0 / 8, 6.7, 7, 0.2),
              Extension.byQuadrature(
                  Methods.RKD8, Fit.of(1, ""), Fit.of(1, "1/2"), Fit.of(1, "1/2 1/3 2/3"))),
          Methods.RKD10,
          new TableauTraits(
              DifferenceScheme.SECOND_ORDER_ONE_SIDED,
              new EstimateScale(1.0 / 5, 8.4, 7, 0.13),
              Extension.byQuadrature(
                  Methods.RKD10,
                  Fit.of(3, ""),
                  Fit.of(2, "1/3 2/3"),
                  Fit.of(1, "1/3 2/3 1/2 1/6 5/6"))),
          Methods.DP54,
          new TableauTraits(DifferenceScheme.NONE, null, Extension.quartic(SHAMPINE)));

  private static final Memo<Method, TableauTraits> FOUND = new Memo<>(256);

  public static TableauTraits of(Method method) {
    return FOUND.get(method.limit(), TableauTraits::find);
  }

  private static TableauTraits find(Method method) {
    // Comparing tableaux derives them, which a method of the catalogue should not have to wait for.
    if (Methods.catalogue().contains(method)) {
      return DECLARED.getOrDefault(method, PLAIN);
    }
    return DECLARED.keySet().stream()
        .filter(
            known -> known.order() == method.order() && known.tableau().equals(method.tableau()))
        .findAny()
        .map(DECLARED::get)
        .orElse(PLAIN);
  }
}
