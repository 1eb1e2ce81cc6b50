/** The reinforcements that an imported study offers. */
@NullMarked
package org.gridplan.importers.offers;

import org.jspecify.annotations.NullMarked;
