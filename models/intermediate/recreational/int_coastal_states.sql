{{ config(materialized='ephemeral') }}

-- Waves and counties are what NOAA's whole files of 1985 and 2022 hold, whichever is fewer. Maine
-- and New Hampshire are held only to May-October, since their other waves are not always sampled.
select states.*
from (
    values
    (1, 'Alabama', 1, 6, 2),
    (9, 'Connecticut', 2, 6, 4),
    (10, 'Delaware', 2, 6, 3),
    (12, 'Florida', 1, 6, 30),
    (12, 'Florida (east)', 1, 6, 12),
    (12, 'Florida (west)', 1, 6, 18),
    (13, 'Georgia', 2, 6, 6),
    (15, 'Hawaii', 1, 6, null),
    (22, 'Louisiana', 1, 6, 13),
    (23, 'Maine', 3, 5, 9),
    (24, 'Maryland', 2, 6, 15),
    (25, 'Massachusetts', 2, 6, 5),
    (28, 'Mississippi', 1, 6, 3),
    (33, 'New Hampshire', 3, 5, 1),
    (34, 'New Jersey', 2, 6, 4),
    (36, 'New York', 2, 6, 2),
    (37, 'North Carolina', 2, 6, 9),
    (44, 'Rhode Island', 2, 6, 4),
    (45, 'South Carolina', 2, 6, 4),
    (48, 'Texas', 1, 6, null),
    (51, 'Virginia', 2, 6, 17),
    (72, 'Puerto Rico', 1, 6, null),
    (null, 'Alaska', null, null, null),
    (null, 'California', null, null, null),
    (null, 'Oregon', null, null, null),
    (null, 'Washington', null, null, null)
) as states (st, state, first_wave, last_wave, usual_counties)
