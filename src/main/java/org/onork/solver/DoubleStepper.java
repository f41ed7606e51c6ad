package org.onork.solver;

/** The stepper on {@code double[]}. It allocates nothing, and leaves the step to generated code. */
final class DoubleStepper extends Stepper<Double, double[]> {
  // The generated code reads these fields.
  final DoubleCallbacks functions;
  final double[] relative;
  final double[] absolute;
  final double normWeight;
  double time;
  double nextTime;
  double offset;
  double nextOffset;

  private final Kernel kernel;
  private final double[][] straight;
  private final double[][] crossed;
  private final double end;
  private final double direction;
  private final double offsetUnit;
  private double step;

  DoubleStepper(DoubleCallbacks callbacks, Settings settings) {
    super(callbacks, settings);
    functions = callbacks;
    relative = tolerances.relative;
    absolute = tolerances.absolute;
    normWeight = tolerances.normWeight;
    time = callbacks.problem.start();
    end = callbacks.problem.end();
    direction = end < time ? -1 : 1;
    offsetUnit = offsets.unit;
    kernel = Kernels.of(program, callbacks, settings.norm);
    straight = new double[program.slotCount()][];
    crossed = new double[program.slotCount()][];
    for (int slot = 0; slot < straight.length; slot++) {
      straight[slot] = vector(slot);
      crossed[Slots.swapped(slot)] = straight[slot];
    }
    if (program.takesDerivative) {
      callbacks.makeMatrix();
    }
  }

  @Override
  Double time() {
    return time;
  }

  @Override
  Double nextTime() {
    return nextTime;
  }

  @Override
  Double step() {
    return step;
  }

  @Override
  double size() {
    return Math.abs(step);
  }

  @Override
  double remaining() {
    return Math.abs(end - time);
  }

  @Override
  double resolution() {
    return 0x1p-52 * Math.abs(time);
  }

  @Override
  double sizeOf(Number size) {
    return arithmetic.of(size);
  }

  @Override
  void plan(double size) {
    aimAt(direction > 0 ? time + size : time - size);
  }

  @Override
  void planToEnd() {
    aimAt(end);
  }

  @Override
  boolean planTo(Grid<Double> grid, long index) {
    aimAt(index == grid.count ? end : grid.doubleAt(index));
    return direction * step > 0;
  }

  private void aimAt(double target) {
    last = direction * (end - target) <= 0;
    nextTime = last ? end : target;
    step = nextTime - time;
  }

  @Override
  double execute() {
    return kernel.attempt(this, swapped ? crossed : straight, step);
  }

  @Override
  void advance() {
    time = nextTime;
    offset = nextOffset;
  }

  @Override
  void moveTo(Double target) {
    time = target;
  }

  @Override
  Double offset(int slot) {
    return slot == Slots.CURVATURE ? offset : nextOffset;
  }

  @Override
  void chooseStartOffset() {
    offset = direction * offsetWithin(size());
  }

  @Override
  void chooseNextOffset() {
    offsets.measure(this);
    double room = Math.abs(end - nextTime);
    double size = offsetWithin(last || room > size() ? size() : room);
    nextOffset = size <= room ? direction * size : -direction * size;
  }

  /** The wanted size, rounded so that it can be added to t exactly. */
  private double offsetWithin(double room) {
    double wanted =
        offsets.scaled
            ? lesser(offsetUnit * offsets.stretch, OffsetRule.LARGEST_SCALED) * size()
            : offsetUnit;
    double far = Math.abs(time) > Math.abs(nextTime) ? Math.abs(time) : Math.abs(nextTime);
    double exact = (far + lesser(wanted, room / 2)) - far;
    return exact > 0 ? exact : lesser(Math.ulp(far), size());
  }

  /** For generated code. Four sums advance side by side, where one would wait for each addition. */
  static double sumOfSquares(double[] x) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      first += x[i] * x[i];
      second += x[i + 1] * x[i + 1];
      third += x[i + 2] * x[i + 2];
      fourth += x[i + 3] * x[i + 3];
    }
    for (; i < x.length; i++) {
      first += x[i] * x[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Math.min is several times slower, for the sake of NaN and −0. */
  private static double lesser(double a, double b) {
    return a < b ? a : b;
  }

  @Override
  boolean offsetFits() {
    return direction * offset > 0 && Math.abs(offset) <= offsets.largestKept * size();
  }

  @Override
  double secondStage(int index) {
    return vector(Slots.CURVATURE)[index] * (step / offset);
  }
}
