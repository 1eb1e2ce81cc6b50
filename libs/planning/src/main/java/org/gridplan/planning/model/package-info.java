/** The planning problem, its plans, and the pieces of an integer program that every master shares. */
@NullMarked
package org.gridplan.planning.model;

import org.jspecify.annotations.NullMarked;
