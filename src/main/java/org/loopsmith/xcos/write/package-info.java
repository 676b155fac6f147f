/**
 * Writes tidy {@code .xcos} files that Xcos opens, draws and runs. Place {@link
 * org.loopsmith.xcos.write.Symbol}s on a {@link org.loopsmith.xcos.write.Drawing} and link their
 * ports; the links find their own way round the blocks.
 */
package org.loopsmith.xcos.write;
