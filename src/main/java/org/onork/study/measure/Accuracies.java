package org.onork.study.measure;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onork.support.BadInput;

/** The errors that a study is asked about. */
public final class Accuracies {
  private Accuracies() {}

  public static OptionalDouble wanted(double accuracy) {
    if (!(accuracy > 0 && accuracy < 1)) {
      throw new BadInput("The accuracy must lie between 0 and 1, not at " + accuracy + ".");
    }
    return OptionalDouble.of(accuracy);
  }

  /** The accuracies of so many digits, and the wanted one among them, from the loosest on. */
  public static List<Double> ladder(IntStream digits, OptionalDouble wanted) {
    return DoubleStream.concat(digits.mapToDouble(count -> powerOfTen(-count)), wanted.stream())
        .boxed()
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** The double that a user gets by typing it, which {@code pow} does not promise. */
  public static double powerOfTen(int exponent) {
    return Double.parseDouble("1e" + exponent);
  }
}
