package org.onork.study.measure;

import org.onork.report.Page;

/**
 * What a study has to say.
 *
 * @param opening the first paragraph of the page
 * @param summary the same with any table that bears it out, as plain text
 */
public record Findings(String title, String opening, Page page, String summary) {
  public Findings(String title, String opening, Page page) {
    this(title, opening, page, opening);
  }
}
