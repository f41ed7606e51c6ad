package org.onork.cli;

import java.util.Iterator;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.study.Studies;

/** The names that completion offers. picocli makes each class when it needs the list. */
abstract class Choices implements Iterable<String> {
  abstract Stream<String> names();

  @Override
  public final Iterator<String> iterator() {
    return names().iterator();
  }

  static final class OfMethods extends Choices {
    @Override
    Stream<String> names() {
      return Methods.catalogue().stream().map(Method::name);
    }
  }

  static final class OfPrecisions extends Choices {
    @Override
    Stream<String> names() {
      return Arithmetics.all().stream().map(Arithmetic::name);
    }
  }

  static final class OfProblems extends Choices {
    @Override
    Stream<String> names() {
      return Models.catalogue().stream();
    }
  }

  static final class OfStudies extends Choices {
    @Override
    Stream<String> names() {
      return Studies.names().stream();
    }
  }
}
