-- SQLite's index has had these columns since V1.
SELECT 1;
