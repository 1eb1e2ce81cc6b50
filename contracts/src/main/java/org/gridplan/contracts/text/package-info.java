/** The wording that the messages of every module share. */
@NullMarked
package org.gridplan.contracts.text;

import org.jspecify.annotations.NullMarked;
