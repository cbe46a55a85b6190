groups:
  - name: yearclass
    rules:
      - alert: YearclassDown
        # Scraping checks its key in Postgres, so this also fires when Postgres is down.
        expr: up{job="yearclass"} == 0 or absent(up{job="yearclass"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A process, or its Postgres, does not answer. See its /readyz.

      - alert: YearclassDependencyDown
        expr: min by (name) (yearclass_dependency_up) == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.name }} does not answer. Forecasts wait until it is back."

      - alert: YearclassOutboxLagging
        expr: max(yearclass_outbox_lag_seconds) > 300
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Events are not leaving Postgres. Check NATS, and that an ingest or worker process runs.

      - alert: YearclassForecastsStale
        expr: max(yearclass_oldest_job_seconds) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A change has waited over 30 minutes for its forecasts. Check Redis and the workers.

      - alert: YearclassJobsFailed
        expr: max(yearclass_failed_jobs) > 0
        labels: { severity: critical }
        annotations:
          summary: A job has spent its attempts. /v1/status gives the reason.

      - alert: YearclassDeliveriesFailed
        expr: max(yearclass_failed_deliveries) > 0
        labels: { severity: warning }
        annotations:
          summary: A digest never reached its receiver. See /v1/deliveries?state=failed, and replay it.

      - alert: YearclassRequestsFailing
        expr: sum(increase(yearclass_http_request_seconds_count{status="500"}[10m])) > 5
        labels: { severity: warning }
        annotations:
          summary: Requests are ending in internal errors. The log has their causes.

      - alert: YearclassNoNewSeason
        expr: max by (assessment) (yearclass_forecast_age_seconds) > 450 * 86400
        labels: { severity: info }
        annotations:
          summary: "{{ $labels.assessment }} has had no new data for 15 months."
