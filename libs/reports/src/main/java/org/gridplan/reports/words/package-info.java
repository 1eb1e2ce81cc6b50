/** The words and labels that every view of a result shares. */
@NullMarked
package org.gridplan.reports.words;

import org.jspecify.annotations.NullMarked;
