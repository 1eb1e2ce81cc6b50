/** How a command speaks and ends: messages, failures and exit statuses. */
@NullMarked
package org.gridplan.cli.console;

import org.jspecify.annotations.NullMarked;
