/** Where a study's files are, and which of them holds each table. */
@NullMarked
package org.gridplan.studies.read.files;

import org.jspecify.annotations.NullMarked;
