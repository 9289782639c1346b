# Example alert rules for Prometheus, with the scrape job named "ringback".
# docs/phone-engineers/metrics.md lists the metrics.
groups:
  - name: ringback
    rules:
      - alert: RingbackDown
        expr: up{job="ringback"} == 0
        for: 30s
        labels: {severity: page}
        annotations:
          summary: Ringback does not answer. Calls still ring, but no hang-up is being followed up.

      - alert: RingbackCannotSeeTheSwitch
        expr: ringback_switch_in_sight == 0
        for: 30s
        labels: {severity: page}
        annotations:
          summary: Ringback has no link to Asterisk.

      - alert: RingbackPartDown
        expr: ringback_part_up == 0
        for: 2m
        labels: {severity: ticket}
        annotations:
          summary: "Ringback's {{ $labels.part }} is down. /health says why."

      - alert: NobodySignedIn
        expr: >-
          sum without (activity) (ringback_positions{activity!~"signed_out|not_ready|unreachable"}) == 0
          and ringback_switch_in_sight == 1
        for: 30s
        labels: {severity: page}
        annotations:
          summary: No position is signed in and able to take a call.

      - alert: CallerWaitingLong
        expr: ringback_longest_wait_seconds > 40
        labels: {severity: page}
        annotations:
          summary: "An emergency caller has waited {{ $value | humanizeDuration }}."

      # Twenty calls at least, so that one miss on a quiet night wakes nobody.
      - alert: AnswerTargetSlipping
        expr: >-
          increase(ringback_target_in_time_total[30m]) / (increase(ringback_target_offered_total[30m]) >= 20)
          < on (instance, within) max by (instance, within) (ringback_target_goal{busy_hour="false"})
        for: 5m
        labels: {severity: warn}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the last half hour's calls were answered in {{ $labels.within }} s."

      - alert: CallbackOverdue
        expr: ringback_oldest_callback_seconds > 300
        labels: {severity: warn}
        annotations:
          summary: "A callback has been waiting or held for {{ $value | humanizeDuration }}."
