package org.onork.solver.linear;

import java.util.Arrays;

/**
 * Orders the unknowns of a sparse matrix so that its factors fill in little. This is the
 * approximate minimum degree algorithm of Amestoy, Davis and Duff (1996), and uses their terms.
 *
 * <p>An unknown that is still to be eliminated is a <i>variable</i>. Eliminating one joins all its
 * neighbours to each other; that clique is stored as a list of its members, and called an
 * <i>element</i>. Variables with the same neighbours merge into one, whose <i>weight</i> is their
 * number.
 */
final class MinimumDegree {
  private static final int NONE = -1;

  /** The variables next to a variable, or the members of an element. */
  private final IntList[] variables;

  /** The elements to which a variable belongs. */
  private final IntList[] elements;

  /** It is 0 for an unknown that is no longer a variable. */
  private final int[] weight;

  /** An upper bound on the total weight of a variable's neighbours. */
  private final int[] degree;

  /** The total weight of an element's members, or 0 once another element has absorbed it. */
  private final int[] elementWeight;

  /** The weight of an element's members outside the newest element. */
  private final int[] outside;

  /** The unknowns that have merged into a variable form a ring. */
  private final int[] ring;

  private final int[] hash;
  private final int[] firstWithHash;
  private final int[] nextWithHash;
  private final int[] marks;
  private int mark;
  private final Buckets queue;
  private final IntList order;

  private MinimumDegree(int dimension) {
    variables = new IntList[dimension];
    elements = new IntList[dimension];
    weight = new int[dimension];
    degree = new int[dimension];
    elementWeight = new int[dimension];
    outside = new int[dimension];
    ring = new int[dimension];
    hash = new int[dimension];
    firstWithHash = new int[dimension];
    nextWithHash = new int[dimension];
    marks = new int[dimension];
    queue = new Buckets(dimension);
    order = new IntList(dimension);
    Arrays.fill(firstWithHash, NONE);
  }

  /** Returns the vertices of an undirected graph in the order in which to eliminate them. */
  static int[] order(int[][] neighbours) {
    return new MinimumDegree(neighbours.length).run(neighbours);
  }

  private int[] run(int[][] neighbours) {
    int dimension = neighbours.length;
    // An unknown with very many neighbours would be visited after almost every elimination, and
    // would come last anyway. The bound is that of Amestoy, Davis and Duff's code.
    double dense = Math.max(16, 10 * Math.sqrt(dimension));
    IntList postponed = new IntList(0);
    for (int i = 0; i < dimension; i++) {
      if (neighbours[i].length > dense) {
        postponed.add(i);
        continue;
      }
      variables[i] = new IntList(neighbours[i].length);
      elements[i] = new IntList(2);
      for (int other : neighbours[i]) {
        if (neighbours[other].length <= dense) {
          variables[i].add(other);
        }
      }
      weight[i] = 1;
      ring[i] = i;
      degree[i] = variables[i].size();
      queue.add(i, degree[i]);
    }
    while (order.size() + postponed.size() < dimension) {
      eliminate(queue.removeLeast());
    }
    for (int k = 0; k < postponed.size(); k++) {
      order.add(postponed.get(k));
    }
    return order.toArray();
  }

  private void eliminate(int pivot) {
    int unknown = pivot;
    do {
      order.add(unknown);
      unknown = ring[unknown];
    } while (unknown != pivot);
    IntList members = formElement(pivot);
    weighOtherElements(members);
    for (int k = 0; k < members.size(); k++) {
      updateNeighbours(members.get(k), pivot);
    }
    for (int k = 0; k < members.size(); k++) {
      mergeTwins(hash[members.get(k)]);
    }
    for (int k = 0; k < members.size(); k++) {
      int member = members.get(k);
      if (weight[member] > 0) {
        int inside = elementWeight[pivot] - weight[member];
        degree[member] =
            Math.min(degree[member] + inside, weight.length - order.size() - weight[member]);
        queue.add(member, priority(degree[member], inside, weight[member]));
      }
    }
  }

  /**
   * Ranks a variable by the fill that it would cause for each of its unknowns, which is Rothberg
   * and Eisenstat's approximate minimum mean fill (1998). The neighbours inside the newest element
   * are joined already, and cause none. The root brings the rank to the scale of a degree.
   */
  private static int priority(double degree, double inside, int weight) {
    return (int) Math.sqrt(Math.max(0, degree * degree - inside * inside) / weight);
  }

  /** Turns the pivot into an element that absorbs those it belonged to, and marks its members. */
  private IntList formElement(int pivot) {
    weight[pivot] = 0;
    mark++;
    IntList members = new IntList(degree[pivot]);
    collect(variables[pivot], members, pivot);
    for (int k = 0; k < elements[pivot].size(); k++) {
      int element = elements[pivot].get(k);
      if (elementWeight[element] > 0) {
        collect(variables[element], members, pivot);
        elementWeight[element] = 0;
      }
    }
    variables[pivot] = members;
    return members;
  }

  private void collect(IntList candidates, IntList members, int pivot) {
    for (int k = 0; k < candidates.size(); k++) {
      int variable = candidates.get(k);
      if (weight[variable] > 0 && marks[variable] != mark) {
        marks[variable] = mark;
        members.add(variable);
        elementWeight[pivot] += weight[variable];
        queue.remove(variable);
      }
    }
  }

  private void weighOtherElements(IntList members) {
    for (int k = 0; k < members.size(); k++) {
      int member = members.get(k);
      for (int j = 0; j < elements[member].size(); j++) {
        int element = elements[member].get(j);
        if (marks[element] != mark) {
          marks[element] = mark;
          outside[element] = elementWeight[element];
        }
        outside[element] -= weight[member];
      }
    }
  }

  /**
   * Drops the neighbours of a member that the new element makes redundant. It leaves in {@link
   * #degree} a bound on the weight of those outside that element.
   */
  private void updateNeighbours(int member, int pivot) {
    long total = 0;
    int sum = 0;
    IntList own = elements[member];
    int kept = 0;
    for (int k = 0; k < own.size(); k++) {
      int element = own.get(k);
      if (outside[element] > 0) {
        own.set(kept++, element);
        total += outside[element];
        sum += element;
      } else {
        elementWeight[element] = 0;
      }
    }
    own.truncate(kept);
    own.add(pivot);
    IntList adjacent = variables[member];
    kept = 0;
    for (int k = 0; k < adjacent.size(); k++) {
      int variable = adjacent.get(k);
      if (weight[variable] > 0 && marks[variable] != mark) {
        adjacent.set(kept++, variable);
        total += weight[variable];
        sum += variable;
      }
    }
    adjacent.truncate(kept);
    degree[member] = (int) Math.min(degree[member], total);
    hash[member] = Math.floorMod(sum, hash.length);
    nextWithHash[member] = firstWithHash[hash[member]];
    firstWithHash[hash[member]] = member;
  }

  /** Merges those variables with this hash that have the same neighbours. */
  private void mergeTwins(int key) {
    for (int first = firstWithHash[key]; first != NONE; first = nextWithHash[first]) {
      for (int other = nextWithHash[first];
          other != NONE && weight[first] > 0;
          other = nextWithHash[other]) {
        if (weight[other] > 0
            && haveSameValues(elements[first], elements[other])
            && haveSameValues(variables[first], variables[other])) {
          weight[first] += weight[other];
          weight[other] = 0;
          int next = ring[first];
          ring[first] = ring[other];
          ring[other] = next;
        }
      }
    }
    firstWithHash[key] = NONE;
  }

  /** Variables are listed by number and elements by age, so equal sets are equal lists. */
  private static boolean haveSameValues(IntList first, IntList second) {
    boolean same = first.size() == second.size();
    for (int k = 0; same && k < first.size(); k++) {
      same = first.get(k) == second.get(k);
    }
    return same;
  }

  /**
   * A priority queue for small keys. Among equal keys the oldest entry leaves first, so a band is
   * eliminated from both ends in turn, and the processor can overlap the two chains of operations.
   */
  private static final class Buckets {
    /** Each key has a circular list, whose head is the entry at {@code heads + key}. */
    private final int heads;

    private final int[] next;
    private final int[] previous;
    private int least;

    Buckets(int count) {
      heads = count;
      next = new int[2 * count + 1];
      Arrays.setAll(next, i -> i);
      previous = next.clone();
    }

    void add(int item, int key) {
      int head = heads + key;
      next[item] = head;
      previous[item] = previous[head];
      next[previous[head]] = item;
      previous[head] = item;
      least = Math.min(least, key);
    }

    void remove(int item) {
      next[previous[item]] = next[item];
      previous[next[item]] = previous[item];
    }

    int removeLeast() {
      while (next[heads + least] == heads + least) {
        least++;
      }
      int item = next[heads + least];
      remove(item);
      return item;
    }
  }
}
