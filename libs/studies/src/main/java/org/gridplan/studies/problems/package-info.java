/** What can be wrong with a user's input, where it is, and how large an input may be. */
@NullMarked
package org.gridplan.studies.problems;

import org.jspecify.annotations.NullMarked;
