-- No table changes. The documents of calls and callbacks gain their holds, which an older version would refuse.
SELECT 1;
