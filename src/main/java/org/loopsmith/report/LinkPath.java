package org.loopsmith.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopsmith.xcos.file.Block;
import org.loopsmith.xcos.file.Port;
import org.loopsmith.xcos.file.Sheet;
import org.loopsmith.xcos.file.Sheet.Box;
import org.loopsmith.xcos.file.Sheet.Point;

/**
 * The course of a link, in horizontal and vertical pieces.
 *
 * @param arrowhead a triangle at its end, of no size where it ends in a branch
 */
record LinkPath(List<Point> points, List<Point> arrowhead) {
    private static final Pattern ROTATION = Pattern.compile("rotation=(-?\\d{1,3})");

    /** Blocks whose inputs lie all round them. */
    private static final Set<String> ROUND = Set.of("SUM_f", "SOM_f", "PROD_f", "CLKSOM_f", "CLKSOMV_f");

    /** A link leaves a block this far before it turns. */
    private static final double STUB = 9;

    /** Points that miss a line by less than this were meant to be on it. */
    private static final double SLACK = 4.5;

    /** Where a port is, and the unit step away from its block; no step for a branch. */
    private record End(Point at, double dx, double dy) {
        Point away(double distance) {
            return new Point(at.x() + dx * distance, at.y() + dy * distance);
        }
    }

    static LinkPath of(Sheet.Link link, Sheet sheet) {
        End from = end(link.from(), sheet);
        Block target = sheet.blocks().get(link.to().block());
        Point lastBend = link.corners().isEmpty()
                ? from.at()
                : link.corners().get(link.corners().size() - 1);
        End to = ROUND.contains(target.type()) ? facing(lastBend, target.look().box()) : end(link.to(), sheet);
        List<Point> points = new ArrayList<>(List.of(from.at(), from.away(STUB)));
        for (Point corner : link.corners()) extend(points, corner, from.dx() != 0);
        Point last = points.get(points.size() - 1);
        Point approach = to.away(STUB);
        if (link.corners().isEmpty() && from.dx() * to.dx() < 0) {
            extend(points, new Point((last.x() + approach.x()) / 2, last.y()), true);
        } else if (link.corners().isEmpty() && from.dy() * to.dy() < 0) {
            extend(points, new Point(last.x(), (last.y() + approach.y()) / 2), false);
        }
        boolean fromBehind = (last.x() - approach.x()) * to.dx() < 0;
        extend(points, approach, fromBehind || to.dy() != 0 || (to.dx() == 0 && from.dy() == 0));
        extend(points, to.at(), true);
        Point tip = points.get(points.size() - 1);
        Point base = new End(tip, to.dx(), to.dy()).away(7);
        return new LinkPath(
                points,
                List.of(
                        tip,
                        new Point(base.x() + 3 * to.dy(), base.y() - 3 * to.dx()),
                        new Point(base.x() - 3 * to.dy(), base.y() + 3 * to.dx())));
    }

    static boolean isBranch(Block block) {
        return block.type().equals("SPLIT_f") || block.type().equals("CLKSPLIT_f");
    }

    static Point centre(Box box) {
        return new Point(box.x() + box.width() / 2, box.y() + box.height() / 2);
    }

    /** The block's box, turned as the block is. */
    static Box outline(Block block) {
        Box box = block.look().box();
        Point centre = centre(box);
        boolean onItsSide = quarterTurns(block) % 2 == 1;
        double width = onItsSide ? box.height() : box.width();
        double height = onItsSide ? box.width() : box.height();
        return new Box(centre.x() - width / 2, centre.y() - height / 2, width, height);
    }

    /** Inputs are on the left and event inputs on top, until the block is mirrored, flipped or turned. */
    private static End end(Port port, Sheet sheet) {
        Block block = sheet.blocks().get(port.block());
        Box box = block.look().box();
        Point centre = centre(box);
        if (isBranch(block)) return new End(centre, 0, 0);
        double along = (port.index() + 1.0) / (block.ports().count(port.kind()) + 1) - 0.5;
        double side = port.kind().isOutput() ? 1 : -1;
        double mirror = block.look().style().contains("mirror=true") ? -1 : 1;
        double flip = block.look().style().contains("flip=true") ? -1 : 1;
        End end = port.kind().isEvent()
                ? new End(new Point(along * box.width(), flip * side * box.height() / 2), 0, flip * side)
                : new End(new Point(mirror * side * box.width() / 2, along * box.height()), mirror * side, 0);
        for (int turn = 0; turn < quarterTurns(block); turn++) {
            end = new End(new Point(-end.at().y(), end.at().x()), -end.dy(), end.dx());
        }
        return new End(
                new Point(centre.x() + end.at().x(), centre.y() + end.at().y()), end.dx(), end.dy());
    }

    private static End facing(Point source, Box box) {
        Point centre = centre(box);
        double dy = Math.abs(source.y() - centre.y()) > box.height() / 2 ? Math.signum(source.y() - centre.y()) : 0;
        double dx = dy == 0 ? Math.signum(source.x() - centre.x()) : 0;
        return new End(new Point(centre.x() + dx * box.width() / 2, centre.y() + dy * box.height() / 2), dx, dy);
    }

    private static int quarterTurns(Block block) {
        Matcher rotation = ROTATION.matcher(block.look().style());
        return rotation.find() ? Math.floorMod(Integer.parseInt(rotation.group(1)) / 90, 4) : 0;
    }

    private static void extend(List<Point> points, Point target, boolean levelFirst) {
        Point last = points.get(points.size() - 1);
        double x = Math.abs(target.x() - last.x()) < SLACK ? last.x() : target.x();
        double y = Math.abs(target.y() - last.y()) < SLACK ? last.y() : target.y();
        Point before = points.get(points.size() - 2);
        boolean doublesBack = levelFirst
                ? (x - last.x()) * (last.x() - before.x()) < 0
                : (y - last.y()) * (last.y() - before.y()) < 0;
        if (x != last.x() && y != last.y()) {
            points.add(levelFirst != doublesBack ? new Point(x, last.y()) : new Point(last.x(), y));
        }
        points.add(new Point(x, y));
    }
}
