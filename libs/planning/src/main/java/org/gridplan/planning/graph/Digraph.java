package org.gridplan.planning.graph;

import java.util.Arrays;

/** A directed multigraph with numbered nodes and links, rooted at a source node. */
public final class Digraph {
    final int source;

    /** By link: its tail and its head. */
    final int[] from;

    final int[] to;

    /** By node: its incoming and its outgoing links, in rising order. */
    final int[][] into;

    final int[][] outOf;

    public Digraph(int nodes, int source, int[] from, int[] to) {
        this.source = source;
        this.from = from;
        this.to = to;
        into = byEnd(nodes, to);
        outOf = byEnd(nodes, from);
    }

    private static int[][] byEnd(int nodes, int[] ends) {
        int[] counts = new int[nodes];
        Arrays.stream(ends).forEach(node -> counts[node]++);
        int[][] links = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int link = ends.length - 1; link >= 0; link--) {
            links[ends[link]][--counts[ends[link]]] = link;
        }
        return links;
    }

    int size() {
        return into.length;
    }
}
