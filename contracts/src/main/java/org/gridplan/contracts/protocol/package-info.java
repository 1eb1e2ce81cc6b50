/** What the master and its workers say to each other. It is private to one release. */
@NullMarked
package org.gridplan.contracts.protocol;

import org.jspecify.annotations.NullMarked;
