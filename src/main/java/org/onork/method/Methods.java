package org.onork.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/**
 * The catalogue: Ono's limiting formulas, and classical ones to set beside them.
 *
 * <p>"RKN" is Ono's label for a formula that is numerically of its order. It has nothing to do with
 * Runge-Kutta-Nyström.
 */
public final class Methods {
  private static final List<Method> CATALOGUE = new ArrayList<>();

  /** Order 5 from four values of f and one Df, with rational coefficients. */
  public static final Method RKD53 = limiting("RKD53", 5, "1/2", "5/9");

  /** Order 5 from four values of f and one Df; the limit of {@link #RKN5}. */
  public static final Method RKD51 = limiting("RKD51", 5, "(5-sqrt(5))/10", "(5+sqrt(5))/10");

  /** Order 6 from four values of f and two Df, with rational coefficients. */
  public static final Method RKD6 = limiting("RKD6", 6, "3/7", "4/7");

  /** Order 6 from four values of f and two Df; the limit of {@link #RKN6}. */
  public static final Method RKD61 = limiting("RKD61", 6, "(5-sqrt(10))/10", "sqrt(10)/5");

  /** Numerically of order 5 from five values of f. It needs no derivative. */
  public static final Method RKN5 = withDifferences("RKN5", RKD51);

  /** Numerically of order 6 from six values of f. It needs no derivative. */
  public static final Method RKN6 = withDifferences("RKN6", RKD61);

  /** Order 8 from eight values of f and two Df. The idea is Ono's, and the parameters are ours. */
  public static final Method RKD8 =
      listed(
          new Method(
              "RKD8",
              8,
              "A limiting formula of order 8, after Ono's idea",
              null,
              OrderEight::tableau));

  /** Numerically of order 8 from twelve values of f. It needs no derivative. */
  public static final Method RKN8 =
      listed(
          new Method(
              "RKN8",
              8,
              "RKD8 with differences of second order for its derivatives",
              RKD8,
              RKD8::tableau));

  /**
   * Order 10 from twelve values of f and two Df. The idea is Ono's, and the parameters are ours.
   */
  // Deriving it would delay each command by a tenth of a second. So OrderTen, among the tests, does
  // that.
  public static final Method RKD10 =
      listed(
          new Method(
              "RKD10",
              10,
              "A limiting formula of order 10, after Ono's idea",
              null,
              () -> TableauText.parse(Texts.resource(Methods.class, "RKD10.txt"))));

  /** Numerically of order 10 from sixteen values of f. It needs no derivative. */
  public static final Method RKN10 =
      listed(
          new Method(
              "RKN10",
              10,
              "RKD10 with differences of second order for its derivatives",
              RKD10,
              RKD10::tableau));

  /** The classical formula of order 4. It has no error estimate, so it takes fixed steps only. */
  public static final Method RK4 =
      classical("RK4", 4, "Kutta's classical formula (1901)", ClassicalTableaux.RK4);

  /** Dormand and Prince's RK5(4)7FM (1980). */
  public static final Method DP54 =
      classical("DP54", 5, "Dormand and Prince's RK5(4)7FM (1980)", ClassicalTableaux.DP54);

  /** Dormand and Prince's RK5(4)7FS, with a long stability interval (1980). */
  public static final Method DP54S =
      classical(
          "DP54S",
          5,
          "Dormand and Prince's RK5(4)7FS, with a long stability interval (1980)",
          ClassicalTableaux.DP54S);

  /** Dormand and Prince's RK5(4)7FC (1986). */
  public static final Method DP54C =
      classical("DP54C", 5, "Dormand and Prince's RK5(4)7FC (1986)", ClassicalTableaux.DP54C);

  /** Fehlberg's pair (1970), advanced with its formula of order 5. */
  public static final Method Fehlberg45 =
      classical(
          "Fehlberg45",
          5,
          "Fehlberg's pair (1970), advanced with its formula of order 5",
          ClassicalTableaux.FEHLBERG45);

  /** Higham and Hall's first pair with a stable equilibrium. */
  public static final Method HHEq1 =
      classical(
          "HHEq1",
          5,
          "Higham and Hall's first pair with a stable equilibrium",
          ClassicalTableaux.HHEQ1);

  /** Higham and Hall's second pair with a stable equilibrium. */
  public static final Method HHEq2 =
      classical(
          "HHEq2",
          5,
          "Higham and Hall's second pair with a stable equilibrium",
          ClassicalTableaux.HHEQ2);

  /** Higham and Hall's third pair with a stable equilibrium. */
  public static final Method HHEq3 =
      classical(
          "HHEq3",
          5,
          "Higham and Hall's third pair with a stable equilibrium",
          ClassicalTableaux.HHEQ3);

  /** Papakostas and Papageorgiou's pair (1996), as P. Stone gives it. */
  public static final Method PP54 =
      classical(
          "PP54",
          5,
          "Papakostas and Papageorgiou's pair (1996), as P. Stone gives it",
          ClassicalTableaux.PP54);

  /** Bogacki and Shampine's pair (1996), as P. Stone gives it. */
  public static final Method BS54 =
      classical(
          "BS54",
          5,
          "Bogacki and Shampine's pair (1996), as P. Stone gives it",
          ClassicalTableaux.BS54);

  /** Verner's pair from the DVERK code (1976). */
  public static final Method Verner65 =
      classical(
          "Verner65", 6, "Verner's pair from the DVERK code (1976)", ClassicalTableaux.VERNER65);

  /** Verner's pair of order 8 (1978). */
  public static final Method Verner87 =
      classical("Verner87", 8, "Verner's pair of order 8 (1978)", ClassicalTableaux.VERNER87);

  /** The Taylor series of the solution, for symbolic equations. Its order follows the tolerance. */
  public static final Method Taylor =
      ofVariableOrder(
          "Taylor",
          "The Taylor series of the solution; needs a model, and is best for many digits");

  /** Gragg, Bulirsch and Stoer's extrapolation of the midpoint rule, for any f. */
  public static final Method Extrapolation =
      ofVariableOrder("Extrapolation", "Gragg-Bulirsch-Stoer; many digits from any f");

  /** Adams's predictor and corrector, with two evaluations for each step. */
  public static final Method Adams =
      ofVariableOrder("Adams", "Predictor and corrector; two evaluations a step");

  /**
   * Radau IIA of orders 5, 9 and 13, and higher for many digits. It is implicit, and so solves
   * stiff problems.
   */
  public static final Method Radau =
      ofVariableOrder("Radau", "Radau IIA; implicit, for stiff problems");

  /**
   * Chooses a method for the problem, its arithmetic and the tolerance, and changes to Radau while
   * the problem is stiff.
   */
  public static final Method Auto = ofVariableOrder("Auto", "Chooses among the others");

  private Methods() {}

  /** Returns the methods of the catalogue that have a tableau, Ono's first. */
  public static List<Method> all() {
    return CATALOGUE.stream().filter(Method::hasTableau).toList();
  }

  /** Returns every method: those of {@link #all}, and then those of variable order. */
  public static List<Method> catalogue() {
    return List.copyOf(CATALOGUE);
  }

  /**
   * Returns the method of that name, in any letter case.
   *
   * @throws IllegalArgumentException if there is none; the message suggests the nearest
   */
  public static Method named(String name) {
    return Names.find("method", name, CATALOGUE, Method::name);
  }

  /**
   * Returns the member of Ono's five-stage family of order 5 with these inner nodes.
   *
   * @throws IllegalArgumentException if the choice is degenerate; the message says why
   */
  public static Method fiveStage(Exact alpha3, Exact alpha4) {
    return member(5, alpha3, alpha4);
  }

  /**
   * Returns the member of Ono's six-stage family of order 6 with these inner nodes.
   *
   * @throws IllegalArgumentException if the choice is degenerate; the message says why
   */
  public static Method sixStage(Exact alpha3, Exact alpha4) {
    return member(6, alpha3, alpha4);
  }

  /**
   * Returns the member of Ono's second five-stage case with these inner nodes. Its last two nodes
   * merge at 1. It has order 5, and an error estimate of order 3.
   *
   * @throws IllegalArgumentException unless α3 = 2/5 or 40α2α3 − 15(α2 + α3) + 6 = 0, or if the
   *     choice is degenerate
   */
  public static Method fiveStageMergedAtEnd(Exact alpha2, Exact alpha3) {
    return derived(
        "RKD5E(" + alpha2 + ", " + alpha3 + ")",
        "A member of Ono's second five-stage case",
        () -> MergedAtEnd.tableau(alpha2, alpha3));
  }

  /**
   * Returns the pair of orders 5 and 4 from Dormand and Prince's family with these parameters. They
   * are three nodes, and the last weight of the embedded formula. DP54 has 3/10, 4/5, 8/9 and 1/40.
   *
   * @throws IllegalArgumentException if the choice is degenerate
   */
  public static Method dormandPrince(Exact c3, Exact c4, Exact c5, Exact lastEmbeddedWeight) {
    return derived(
        "DP54(" + c3 + ", " + c4 + ", " + c5 + ", " + lastEmbeddedWeight + ")",
        "A member of Dormand and Prince's family",
        () -> DormandPrinceFamily.tableau(c3, c4, c5, lastEmbeddedWeight));
  }

  private static Method derived(String name, String description, Supplier<Tableau> derivation) {
    try {
      Tableau tableau = derivation.get();
      return new Method(name, 5, description, null, () -> tableau);
    } catch (ArithmeticException degenerate) {
      throw new BadInput(
          "There is no formula " + name + ": " + degenerate.getMessage() + ".", degenerate);
    }
  }

  private static Method member(int order, Exact alpha3, Exact alpha4) {
    try {
      Tableau tableau = derive(order, alpha3, alpha4);
      String name = "RKD" + order + "(" + alpha3 + ", " + alpha4 + ")";
      return new Method(
          name, order, "A member of Ono's family of order " + order, null, () -> tableau);
    } catch (ArithmeticException mixedRoots) {
      throw new BadInput("In α3 and α4, " + mixedRoots.getMessage() + ".", mixedRoots);
    }
  }

  private static Tableau derive(int order, Exact alpha3, Exact alpha4) {
    Families families = new Families(alpha3, alpha4);
    return order == 5 ? families.fiveStages() : families.sixStages();
  }

  private static Method limiting(String name, int order, String alpha3, String alpha4) {
    String description = "Ono's limiting formula with inner nodes " + alpha3 + " and " + alpha4;
    Supplier<Tableau> derivation = () -> derive(order, Exact.parse(alpha3), Exact.parse(alpha4));
    return listed(new Method(name, order, description, null, derivation));
  }

  private static Method withDifferences(String name, Method limit) {
    String description = "Ono's " + limit.name() + " with differences for its derivatives (1989)";
    return listed(new Method(name, limit.order(), description, limit, limit::tableau));
  }

  private static Method classical(String name, int order, String description, String tableau) {
    return listed(new Method(name, order, description, null, () -> TableauText.parse(tableau)));
  }

  private static Method ofVariableOrder(String name, String description) {
    return listed(new Method(name, 0, description, null, null));
  }

  private static Method listed(Method method) {
    CATALOGUE.add(method);
    return method;
  }
}
