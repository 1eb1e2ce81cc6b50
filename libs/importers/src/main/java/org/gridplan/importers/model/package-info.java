/** A case as every format is read into it. */
@NullMarked
package org.gridplan.importers.model;

import org.jspecify.annotations.NullMarked;
