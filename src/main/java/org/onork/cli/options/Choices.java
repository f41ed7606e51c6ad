package org.onork.cli.options;

import java.util.Iterator;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.study.Studies;

/** The names that completion offers. picocli makes each class when it needs the list. */
public abstract class Choices implements Iterable<String> {
  public abstract Stream<String> names();

  @Override
  public final Iterator<String> iterator() {
    return names().iterator();
  }

  public static final class OfMethods extends Choices {
    @Override
    public Stream<String> names() {
      return Methods.catalogue().stream().map(Method::name);
    }
  }

  public static final class OfPrecisions extends Choices {
    @Override
    public Stream<String> names() {
      return Arithmetics.all().stream().map(Arithmetic::name);
    }
  }

  public static final class OfProblems extends Choices {
    @Override
    public Stream<String> names() {
      return Models.catalogue().stream();
    }
  }

  public static final class OfStudies extends Choices {
    @Override
    public Stream<String> names() {
      return Studies.names().stream();
    }
  }
}
