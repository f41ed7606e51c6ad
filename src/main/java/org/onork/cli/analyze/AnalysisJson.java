package org.onork.cli.analyze;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.onork.analysis.Analysis;
import org.onork.analysis.Embedding;
import org.onork.analysis.Formula;
import org.onork.analysis.RootedTree;
import org.onork.cli.io.JsonOutput;
import org.onork.number.Exact;
import org.onork.study.sheet.StabilityPlots;

/** Writes a method's figures as the fields of a JSON object. */
final class AnalysisJson {
  private static final int MU_ANGLES = 41;

  private AnalysisJson() {}

  static void write(JsonGenerator json, Analysis analysis) throws IOException {
    json.writeStringField("name", analysis.method().name());
    write(json, analysis.formula());
    json.writeNumberField("statedOrder", analysis.statedOrder());
    JsonOutput.texts(
        json,
        "failedConditions",
        analysis.failedConditions().keySet().stream().map(RootedTree::condition).toList());
    json.writeNumberField("stages", analysis.method().tableau().stepStages());
    JsonOutput.number(
        json,
        "leastStages",
        analysis.leastStages().stream().asDoubleStream().findAny().orElse(Double.NaN));
    JsonOutput.number(json, "linkingMax", analysis.linkingMax());
    JsonOutput.number(json, "linkingNorm", analysis.linkingNorm());
    json.writeArrayFieldStart("embedded");
    for (Embedding embedding : analysis.embedded()) {
      json.writeStartObject();
      write(json, embedding.formula());
      JsonOutput.number(json, "B", embedding.b());
      JsonOutput.number(json, "C", embedding.c());
      JsonOutput.number(json, "muPi", embedding.mu(Math.PI).orElse(Double.NaN));
      json.writeArrayFieldStart("mu");
      for (int i = 0; i < MU_ANGLES; i++) {
        double theta = StabilityPlots.angle(i, MU_ANGLES);
        json.writeStartObject();
        JsonOutput.number(json, "theta", theta);
        JsonOutput.number(json, "mu", embedding.mu(theta).orElse(Double.NaN));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    JsonOutput.texts(json, "notes", analysis.notes());
  }

  private static void write(JsonGenerator json, Formula formula) throws IOException {
    json.writeNumberField("order", formula.order());
    JsonOutput.number(json, "errorNorm", formula.errorNorm());
    json.writeNumberField("errorTerms", formula.errorTerms().size());
    json.writeNumberField("errorTermsZero", formula.errorTermsZero());
    JsonOutput.texts(
        json,
        "stabilityPolynomial",
        formula.stabilityPolynomial().stream().map(Exact::toString).toList());
    JsonOutput.number(json, "realInterval", formula.realInterval());
    json.writeArrayFieldStart("imagIntervals");
    for (Formula.Interval interval : formula.imagIntervals()) {
      json.writeArray(new double[] {interval.from(), interval.to()}, 0, 2);
    }
    json.writeEndArray();
  }
}
