/** The events of the workers' private protocol. */
@NullMarked
package org.gridplan.contracts.protocol.events;

import org.jspecify.annotations.NullMarked;
