package org.onork.model.operation;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Interval;
import org.onork.support.Memo;

/**
 * A list of exact numbers in which an expression can look values up. It is immutable.
 *
 * <p>The operands of an operation are numbers, in interpreters and in compiled code alike. So a
 * list is itself a number: a small key, by which an operation finds it again. It stands among the
 * literals of a graph, which keeps it alive, and its key is reused once it has been collected.
 */
@SuppressWarnings("serial") // It is never serialized.
public final class NumberList extends Number {
  private static final ReferenceQueue<NumberList> COLLECTED = new ReferenceQueue<>();
  private static volatile Entry[] registry = new Entry[16];
  private static int keys;

  /** Bounds over more elements than this are those of the whole list, so that none needs a scan. */
  private static final int MOST_SCANNED = 16;

  private final int key;
  private final List<? extends Number> exact;
  private final double[] doubles;
  private final Interval range;
  private final Memo<Arithmetic<?>, AtomicReferenceArray<Number>> rounded = new Memo<>(4);

  private static final class Entry extends WeakReference<NumberList> {
    final int key;

    Entry(NumberList list, int key) {
      super(list, COLLECTED);
      this.key = key;
    }
  }

  /** Takes at least one decimal or fraction. The list must not change afterwards. */
  public NumberList(List<? extends Number> exact) {
    this.exact = exact;
    doubles = exact.stream().mapToDouble(Number::doubleValue).toArray();
    range = bounds(0, doubles.length);
    key = register(this);
  }

  private static synchronized int register(NumberList list) {
    Reference<?> free = COLLECTED.poll();
    int key = free == null ? keys++ : ((Entry) free).key;
    Entry[] entries = key < registry.length ? registry : Arrays.copyOf(registry, 2 * key);
    entries[key] = new Entry(list, key);
    registry = entries;
    return key;
  }

  /** Returns the list that a number stands for. */
  public static NumberList of(double key) {
    return Objects.requireNonNull(registry[(int) Math.rint(key)].get());
  }

  /** Returns whether an arithmetic has enough digits for the key and for every index. */
  public <T extends Number> boolean suits(Arithmetic<T> a) {
    return (Math.max(key, doubles.length) + 1) * a.unitRoundoff().doubleValue() < 0.05;
  }

  public int size() {
    return doubles.length;
  }

  /**
   * Returns an element in an arithmetic. Indices count from 1, and one beyond an end means that
   * end.
   */
  @SuppressWarnings("unchecked") // The elements are kept under their own arithmetic.
  public <T extends Number> T get(Arithmetic<T> a, int index) {
    int place = place(index);
    if (a.equals(Arithmetics.DOUBLE)) {
      return (T) Double.valueOf(doubles[place]);
    }
    AtomicReferenceArray<Number> known =
        rounded.get(a, unused -> new AtomicReferenceArray<>(doubles.length));
    if (known.get(place) == null) {
      known.set(place, a.of(exact.get(place)));
    }
    return (T) known.get(place);
  }

  private int place(double index) {
    return (int) Math.max(0, Math.min(Math.rint(index), doubles.length) - 1);
  }

  /** Counts the elements of an increasing list that lie below x, or if so asked, at x too. */
  public <T extends Number> int count(Arithmetic<T> a, T x, boolean orEqual) {
    int low = 0;
    for (int high = doubles.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (a.compare(get(a, middle + 1), x) < (orEqual ? 1 : 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Is {@link Op#RANK} in compiled code. */
  public static double rank(double x, double key) {
    double[] knots = of(key).doubles;
    int low = 0;
    for (int high = knots.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (knots[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Double.isNaN(x) ? x : low;
  }

  static Number rank(Arithmetic<Number> a, Number x, Number key) {
    return a.isFinite(x)
        ? a.of(of(key.doubleValue()).count(a, x, true))
        : a.of(rank(x.doubleValue(), key.doubleValue()));
  }

  static Interval rank(Interval x, Interval key) {
    return new Interval(rank(Math.nextDown(x.lo()), key.lo()), rank(Math.nextUp(x.hi()), key.lo()));
  }

  /** Is {@link Op#ELEMENT} in compiled code. */
  public static double element(double index, double key) {
    NumberList list = of(key);
    return Double.isNaN(index) ? index : list.doubles[list.place(index)];
  }

  static Number element(Arithmetic<Number> a, Number index, Number key) {
    return a.isFinite(index)
        ? of(key.doubleValue()).get(a, (int) Math.rint(index.doubleValue()))
        : index;
  }

  static Interval element(Interval index, Interval key) {
    NumberList list = of(key.lo());
    return index.width() < MOST_SCANNED
        ? list.bounds(list.place(index.lo()), list.place(index.hi()) + 1)
        : list.range;
  }

  private Interval bounds(int from, int to) {
    double least = doubles[from];
    double most = least;
    for (int i = from + 1; i < to; i++) {
      least = Math.min(least, doubles[i]);
      most = Math.max(most, doubles[i]);
    }
    return Interval.around(least, most);
  }

  @Override
  public int intValue() {
    return key;
  }

  @Override
  public long longValue() {
    return key;
  }

  @Override
  public float floatValue() {
    return key;
  }

  @Override
  public double doubleValue() {
    return key;
  }

  @Override
  public String toString() {
    return Integer.toString(key);
  }
}
