-- name: first_spot
SELECT * FROM hwstore._first_spot(hwstore._graph(%s), %s, %s, %s)

-- name: land
SELECT (spot).*, is_moved, is_cut_off FROM hwstore._land(hwstore._graph(%s), %s, %s, %s, %s)

-- name: leg
SELECT * FROM hwstore._leg_between(
    hwstore._graph(%s), %s, ROW(%s, %s, NULL, NULL, NULL), %s, ROW(%s, %s, NULL, NULL, NULL)
)
