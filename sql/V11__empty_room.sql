-- A day's figures can name an empty room as the cause of a miss, so the kept ones are worked out again.
-- A call's third parties also gain two fields in its JSON, which need no change here.
DELETE FROM report_days;
