-- No table changes. The documents of incidents and calls gain fields, such as an incident's number and place, which an
-- older version would refuse. This format number makes it say so before it reads any.
SELECT 1;
