package org.onork.model.trace.standin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.TreeMap;

/** Builds traced collections from the contents of real ones. A map's keys and values alternate. */
@SuppressWarnings({
  "unused",
  "JdkObsolete"
}) // They are found by name, and a queue may be a list too.
final class Copies {
  private Copies() {}

  static Object list(Object[] items) {
    return filled(new ArrayList<>(items.length), items);
  }

  static Object queue(Object[] items) {
    return filled(new LinkedList<>(), items);
  }

  static Object set(Object[] items) {
    return filled(new LinkedHashSet<>(), items);
  }

  static Object map(Object[] entries) {
    return filled(new LinkedHashMap<>(), entries);
  }

  static Object sortedMap(Object[] entries) {
    return filled(new TreeMap<>(), entries);
  }

  private static Object filled(Collection<Object> collection, Object[] items) {
    Collections.addAll(collection, items);
    return collection;
  }

  private static Object filled(Map<Object, Object> map, Object[] entries) {
    for (int k = 0; k < entries.length; k += 2) {
      map.put(entries[k], entries[k + 1]);
    }
    return map;
  }
}
