/** The workers' mathematics called directly, for questions that need no search and no broker. */
@NullMarked
package org.gridplan.planning.inprocess;

import org.jspecify.annotations.NullMarked;
