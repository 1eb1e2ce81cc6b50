/** The roadmap command. */
@NullMarked
package org.gridplan.cli.roadmap;

import org.jspecify.annotations.NullMarked;
