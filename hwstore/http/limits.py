"""What one request may ask. docs/http.md lists these."""

ROUTE_COORDINATES = 2_000
TABLE_COORDINATES = 25_000
TABLE_CELLS = 25_000_000
# Where U-turns cost something, each of these takes a search of its own.
TABLE_CELLS_WITH_BEARINGS = 40_000
NEAREST_SPOTS = 1_000
ALTERNATIVES = 10
BODY_BYTES = 32 << 20
# Of a request's line and headers under `hwstore serve`, or a question's body. The longest table fits.
HEAD_BYTES = 4 << 20
# In a URL's path, and in each option. Decoding one takes about 80 bytes.
ESCAPES = 300_000
TRIED_EDGES = 200
ISOCHRONES = 10

# Seconds. A database that has not answered by then counts as away.
QUERY_PATIENCE = 120.0
HEALTH_PATIENCE = 5.0
# For a small question to have its turn, behind others of its kind.
TURN_PATIENCE = 0.6
# For another writer to finish.
LOCK_PATIENCE = 30.0
# For a client to read or send the next piece, and to send a request's head.
CLIENT_PATIENCE = 30.0
# For a whole reply while others are refused for want of room, with a second more for every so many bytes.
REPLY_SECONDS, REPLY_BYTES_PER_SECOND = 60.0, 1 << 20
# While clients have this much to read, no heavy work is begun. At twice as much, only quick work is.
UNREAD_BYTES = 100 << 20
