-- A number's earlier calls are counted from this index alone. Otherwise each redial reads every earlier call's row.
ALTER TABLE calls
    DROP INDEX IF EXISTS calls_by_callback_number,
    ADD INDEX calls_by_callback_number (callback_number, created_ms, is_test);
