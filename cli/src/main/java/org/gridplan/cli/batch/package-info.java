/** The commands that plan many variants of a study: compare and sweep. */
@NullMarked
package org.gridplan.cli.batch;

import org.jspecify.annotations.NullMarked;
