package org.gridplan.cli.deployment;

import io.fabric8.kubernetes.api.model.autoscaling.v2.HPAScalingPolicy;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HPAScalingRules;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscalerBehavior;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A model of Kubernetes's HorizontalPodAutoscaler, for a target of lag a pod and one policy in each direction. */
final class Autoscaler {
    static final int PERIOD_SECONDS = 15;
    private static final double TOLERANCE = 0.1;

    private final HorizontalPodAutoscalerBehavior behavior;
    private final int target;
    private final int min;
    private final int max;
    private final List<Integer> wishes = new ArrayList<>();
    private final List<Integer> replicas = new ArrayList<>();

    Autoscaler(HorizontalPodAutoscalerBehavior behavior, int target, int min, int max) {
        this.behavior = behavior;
        this.target = target;
        this.min = min;
        this.max = max;
        wishes.add(min);
        replicas.add(min);
    }

    /** Takes the next reading of the lag, and gives the replicas. */
    int read(int lag) {
        int now = replicas.get(replicas.size() - 1);
        double needed = (double) lag / target;
        wishes.add(Math.abs(needed / now - 1) <= TOLERANCE ? now : (int) Math.ceil(needed));
        HPAScalingRules up = behavior.getScaleUp();
        HPAScalingRules down = behavior.getScaleDown();
        int lowestWish = Collections.min(last(wishes, up.getStabilizationWindowSeconds()));
        int highestWish = Collections.max(last(wishes, down.getStabilizationWindowSeconds()));
        int next = now;
        if (lowestWish > now) {
            next = Math.max(now, Math.min(lowestWish, (int) Math.ceil(limit(up, 1))));
        } else if (highestWish < now) {
            next = Math.min(now, Math.max(highestWish, (int) limit(down, -1)));
        }
        replicas.add(Math.max(min, Math.min(max, next)));
        return replicas.get(replicas.size() - 1);
    }

    /** How far a policy lets the replicas go from what they were at the start of its period. */
    private double limit(HPAScalingRules rules, int direction) {
        HPAScalingPolicy policy = rules.getPolicies().get(0);
        int start = last(replicas, policy.getPeriodSeconds()).get(0);
        double step = policy.getType().equals("Percent") ? start * policy.getValue() / 100.0 : policy.getValue();
        return start + direction * step;
    }

    private static List<Integer> last(List<Integer> history, int seconds) {
        return history.subList(Math.max(0, history.size() - Math.max(1, seconds / PERIOD_SECONDS)), history.size());
    }
}
