package org.onork.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.report.Figures;
import org.onork.report.Table;
import org.onork.study.Peer;
import org.onork.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    customSynopsis = "ono list [PROBLEM]",
    header = "List the methods, problems, precisions and studies.",
    footerHeading = "%nExamples:%n",
    footer = {"  ono list", "  ono list kepler > orbit.ode"})
final class ListCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description =
          "Print this built-in problem as a problem file. The word methods, problems, precisions or"
              + " studies prints that list alone.")
  @Nullable String name;

  @Override
  public int run(Terminal terminal) throws IOException {
    Map<String, Supplier<Table>> lists = new LinkedHashMap<>();
    lists.put("methods", ListCommand::methods);
    lists.put("problems", ListCommand::problems);
    lists.put("precisions", ListCommand::precisions);
    lists.put("studies", ListCommand::studies);
    if (name != null) {
      lists.keySet().retainAll(Set.of(name.toLowerCase(Locale.ROOT)));
    }
    terminal.print(
        name != null && lists.isEmpty()
            ? Models.named(name).text().strip()
            : lists.values().stream()
                .map(list -> list.get().toText())
                .collect(Collectors.joining("\n\n")));
    return ExitStatus.SUCCESS;
  }

  private static Table methods() {
    Table table = new Table("Methods", "Order", "Steps", "");
    Methods.catalogue()
        .forEach(
            method ->
                table.row(
                    method,
                    method.hasTableau() ? method.order() : "varies",
                    method.isAdaptive() ? "any" : "fixed",
                    method.description()));
    Arrays.stream(Peer.values())
        .forEach(
            peer ->
                table.row(peer.label(), "", "adaptive", "Commons Math's, for 'ono compare' alone"));
    return table;
  }

  private static Table problems() {
    Table table = new Table("Problems", "Size", "'ono list NAME' prints the file");
    for (String problem : Models.catalogue()) {
      Model model = Models.named(problem);
      table.row(
          problem,
          model.names().size(),
          model.text().lines().findFirst().orElse("").replaceFirst("# ", ""));
    }
    return table;
  }

  private static Table precisions() {
    Table table = new Table("Precisions", "Decimals", "Radix", "Digits", "Ono's offset");
    Arithmetics.all()
        .forEach(
            each ->
                table.row(
                    each,
                    each.decimalDigits(),
                    each.radix(),
                    each.digits(),
                    Figures.rough(each.paperOffset().doubleValue())));
    return table.row("N", "N", 10, "N", "8*10^(-N/2)");
  }

  private static Table studies() {
    Table table = new Table("Studies", "");
    Studies.names().forEach(study -> table.row(study, Studies.description(study)));
    return table;
  }
}
