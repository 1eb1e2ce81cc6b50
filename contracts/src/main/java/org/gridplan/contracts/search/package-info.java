/** What a search tells of its progress, and keeps in order to resume. */
@NullMarked
package org.gridplan.contracts.search;

import org.jspecify.annotations.NullMarked;
