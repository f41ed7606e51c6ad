package org.onork.cli.io;

import java.io.PrintStream;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on one line of the terminal, which it leaves empty. */
public final class ProgressLine implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 72;

  private final ProgressBar bar;
  private final PrintStream screen;

  ProgressLine(String title, PrintStream screen) {
    this.screen = screen;
    bar =
        new ProgressBarBuilder()
            .setTaskName(title)
            .setInitialMax(100)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .hideEta()
            .setConsumer(
                new DelegatingProgressBarConsumer(line -> screen.print("\r" + line), WIDTH))
            .build();
  }

  @Override
  public void accept(double done) {
    bar.stepTo(Math.round(100 * done));
  }

  @Override
  public void close() {
    bar.close();
    screen.print("\r" + " ".repeat(WIDTH) + "\r");
  }
}
