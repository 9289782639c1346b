-- No table changes. A call's document can now hold its holds, a refusal, and more of what a carrier sends, which an
-- older version would refuse.
SELECT 1;
