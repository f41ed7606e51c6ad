package org.onork.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Names;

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

  /** Order 8 from eight values of f and two Df. The idea is Ono's; this formula is our own. */
  public static final Method RKD8 =
      listed(
          new Method(
              "RKD8",
              8,
              "Our limiting formula of order 8, after Ono's idea",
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

  /** The classical formula of order 4. It has no error estimate, so it takes fixed steps only. */
  public static final Method RK4 =
      classical(
          "RK4",
          4,
          "Kutta's classical formula (1901)",
          """
          1/2
          0 1/2
          0 0 1
          b: 1/6 1/3 1/3 1/6
          """);

  /** Dormand and Prince's RK5(4)7FM (1980). */
  public static final Method DP54 =
      classical(
          "DP54",
          5,
          "Dormand and Prince's RK5(4)7FM (1980)",
          """
          1/5
          3/40 9/40
          44/45 -56/15 32/9
          19372/6561 -25360/2187 64448/6561 -212/729
          9017/3168 -355/33 46732/5247 49/176 -5103/18656
          35/384 0 500/1113 125/192 -2187/6784 11/84
          b: 35/384 0 500/1113 125/192 -2187/6784 11/84 0
          4: 5179/57600 0 7571/16695 393/640 -92097/339200 187/2100 1/40
          """);

  /** Dormand and Prince's RK5(4)7FS, with a long stability interval (1980). */
  public static final Method DP54S =
      classical(
          "DP54S",
          5,
          "Dormand and Prince's RK5(4)7FS, with a long stability interval (1980)",
          """
          2/9
          1/12 1/4
          55/324 -25/108 50/81
          83/330 -13/22 61/66 9/110
          -19/28 9/4 1/7 -27/7 22/7
          19/200 0 3/5 -243/400 33/40 7/80
          b: 19/200 0 3/5 -243/400 33/40 7/80 0
          4: 431/5000 0 333/500 -7857/10000 957/1000 193/2000 -1/50
          """);

  /** Dormand and Prince's RK5(4)7FC (1986). */
  public static final Method DP54C =
      classical(
          "DP54C",
          5,
          "Dormand and Prince's RK5(4)7FC (1986)",
          """
          1/5
          3/40 9/40
          264/2197 -90/2197 840/2197
          932/3645 -14/27 3256/5103 7436/25515
          -367/513 30/19 9940/5643 -29575/8208 6615/3344
          35/432 0 8500/14553 -28561/84672 405/704 19/196
          b: 35/432 0 8500/14553 -28561/84672 405/704 19/196 0
          4: 11/108 0 6250/14553 -2197/21168 81/176 171/1960 1/40
          """);

  /** Fehlberg's pair (1970), advanced with its formula of order 5. */
  public static final Method Fehlberg45 =
      classical(
          "Fehlberg45",
          5,
          "Fehlberg's pair (1970), advanced with its formula of order 5",
          """
          1/4
          3/32 9/32
          1932/2197 -7200/2197 7296/2197
          439/216 -8 3680/513 -845/4104
          -8/27 2 -3544/2565 1859/4104 -11/40
          b: 16/135 0 6656/12825 28561/56430 -9/50 2/55
          4: 25/216 0 1408/2565 2197/4104 -1/5 0
          """);

  /** Higham and Hall's first pair with a stable equilibrium. */
  public static final Method HHEq1 =
      classical(
          "HHEq1",
          5,
          "Higham and Hall's first pair with a stable equilibrium",
          """
          2/9
          1/12 1/4
          1/8 0 3/8
          91/500 -27/100 78/125 8/125
          -11/20 27/20 12/5 -36/5 5
          1/12 0 27/32 -4/3 125/96 5/48
          b: 1/12 0 27/32 -4/3 125/96 5/48 0
          4: 2/15 0 27/80 -2/15 25/48 1/24 1/10
          """);

  /** Higham and Hall's second pair with a stable equilibrium. */
  public static final Method HHEq2 =
      classical(
          "HHEq2",
          5,
          "Higham and Hall's second pair with a stable equilibrium",
          """
          2/13
          3/52 9/52
          12955/26244 -15925/8748 12350/6561
          -10383/52480 13923/10496 -176553/199424 505197/997120
          1403/7236 -429/268 733330/309339 -7884/8911 104960/113967
          181/2700 0 656903/1846800 19683/106400 2624/8505 67/800
          b: 181/2700 0 656903/1846800 19683/106400 2624/8505 67/800 0
          4: 11377/154575 0 35378291/105729300 343359/1522850 535952/1947645 134/17175 1/12
          """);

  /** Higham and Hall's third pair with a stable equilibrium. */
  public static final Method HHEq3 =
      classical(
          "HHEq3",
          5,
          "Higham and Hall's third pair with a stable equilibrium",
          """
          11/45
          11/120 11/40
          106865/87808 -408375/87808 193875/43904
          79503/121000 -1053/440 147753/56870 27048/710875
          89303/78045 -2025/473 994650/244541 -2547216/28122215 475/2967
          1247/10890 0 57375/108053 -1229312/1962015 125/207 43/114
          b: 1247/10890 0 57375/108053 -1229312/1962015 125/207 43/114 0
          4: 21487/185130 0 963225/1836901 -39864832/33354255 2575/3519 4472/4845 -1/10
          """);

  /** Papakostas and Papageorgiou's pair (1996), as P. Stone gives it. */
  public static final Method PP54 =
      classical(
          "PP54",
          5,
          "Papakostas and Papageorgiou's pair (1996), as P. Stone gives it",
          """
          41/288
          -5/164 225/656
          159402/50225 -451008/70315 35136/8575
          653199723/95427500 -464374944/33399625 2023011936/248460625 -81543/579500
          36045973/4317300 -45024/2665 608961056/62984025 539/256932 -46550/371709
          1123/11880 0 557056/1184315 12691/13176 -814625/838728 39/88
          b: 1123/11880 0 557056/1184315 12691/13176 -814625/838728 39/88 0
          4: 1904827/20433600 0 120907648/254627725 20518603/22662720 -247483075/288522432 56277/151360 1/80
          """);

  /** Bogacki and Shampine's pair (1996), as P. Stone gives it. */
  public static final Method BS54 =
      classical(
          "BS54",
          5,
          "Bogacki and Shampine's pair (1996), as P. Stone gives it",
          """
          1/6
          2/27 4/27
          183/1372 -162/343 1053/1372
          68/297 -4/11 42/143 1960/3861
          597/22528 81/352 63099/585728 58653/366080 4617/20480
          174197/959244 -30942/79937 8152137/19744439 666106/1039181 -29421/29068 482048/414219
          587/8064 0 4440339/15491840 24353/124800 387/44800 2152/5985 7267/94080
          b: 587/8064 0 4440339/15491840 24353/124800 387/44800 2152/5985 7267/94080 0
          4: 6059/80640 0 8559189/30983680 26411/124800 -927/89600 443/1197 7267/94080 0
          4: 2479/34992 0 123/416 612941/3411720 43/1440 2272/6561 79937/1113912 3293/556956
          """);

  /** Verner's pair from the DVERK code (1976). */
  public static final Method Verner65 =
      classical(
          "Verner65",
          6,
          "Verner's pair from the DVERK code (1976)",
          """
          1/6
          4/75 16/75
          5/6 -8/3 5/2
          -165/64 55/6 -425/64 85/96
          12/5 -8 4015/612 -11/36 88/255
          -8263/15000 124/75 -643/680 -81/250 2484/10625 0
          3501/1720 -300/43 297275/52632 -319/2322 24068/84065 0 3850/26703
          b: 3/40 0 875/2244 23/72 264/1955 0 125/11592 43/616
          5: 13/160 0 2375/5984 5/16 12/85 3/44 0 0
          """);

  /** Verner's pair of order 8 (1978). */
  public static final Method Verner87 =
      classical(
          "Verner87",
          8,
          "Verner's pair of order 8 (1978)",
          """
          1/4
          5/72 1/72
          1/32 0 3/32
          106/125 0 -408/125 352/125
          1/48 0 0 8/33 125/528
          -1263/2401 0 0 39936/26411 -64125/26411 5520/2401
          37/392 0 0 0 1625/9408 -2/15 61/6720
          17176/25515 0 0 -47104/25515 1325/504 -41792/25515 20237/145800 4312/6075
          -23834/180075 0 0 -77824/1980825 -636635/633864 254048/300125 -183/7000 8/11 -324/3773
          12733/7600 0 0 -20032/5225 456485/80256 -42599/7125 339227/912000 -1029/4180 1701/1408 5145/2432
          -27061/204120 0 0 40448/280665 -1353775/1197504 17662/25515 -71687/1166400 98/225 1/16 3773/11664 0
          11203/8680 0 0 -38144/11935 2354425/458304 -84046/16275 673309/1636800 4704/8525 9477/10912 -1029/992 0 729/341
          b: 31/720 0 0 0 0 16/75 16807/79200 16807/79200 243/1760 0 0 243/1760 31/720
          7: 13/288 0 0 0 0 32/125 31213/144000 2401/12375 1701/14080 2401/19200 19/450 0 0
          """);

  /** The Taylor series of the solution, for typed equations. Its order follows the tolerance. */
  public static final Method Taylor =
      ofVariableOrder(
          "Taylor", "The solution's own series, for typed equations; best for many digits");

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

  /** {@return the methods of the catalogue that have a tableau, Ono's first} */
  public static List<Method> all() {
    return CATALOGUE.stream().filter(Method::hasTableau).toList();
  }

  /** {@return every method: those of {@link #all}, and then those of variable order} */
  public static List<Method> catalogue() {
    return List.copyOf(CATALOGUE);
  }

  /**
   * {@return the method of that name, in any letter case}
   *
   * @throws IllegalArgumentException if there is none; the message suggests the nearest
   */
  public static Method named(String name) {
    return Names.find("method", name, CATALOGUE, Method::name);
  }

  /**
   * {@return the member of Ono's five-stage family of order 5 with these inner nodes}
   *
   * @throws IllegalArgumentException if the choice is degenerate; the message says why
   */
  public static Method fiveStage(Exact alpha3, Exact alpha4) {
    return member(5, alpha3, alpha4);
  }

  /**
   * {@return the member of Ono's six-stage family of order 6 with these inner nodes}
   *
   * @throws IllegalArgumentException if the choice is degenerate; the message says why
   */
  public static Method sixStage(Exact alpha3, Exact alpha4) {
    return member(6, alpha3, alpha4);
  }

  /**
   * {@return the member of Ono's second five-stage case with these inner nodes} Its last two nodes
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
   * {@return the pair of orders 5 and 4 from Dormand and Prince's family with these parameters}
   * They are three nodes, and the last weight of the embedded formula. DP54 has 3/10, 4/5, 8/9 and
   * 1/40.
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
    return listed(new Method(name, order, description, null, () -> ButcherText.parse(tableau)));
  }

  private static Method ofVariableOrder(String name, String description) {
    return listed(new Method(name, 0, description, null, null));
  }

  private static Method listed(Method method) {
    CATALOGUE.add(method);
    return method;
  }
}
