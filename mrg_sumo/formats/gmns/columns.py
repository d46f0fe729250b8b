"""The columns of each table that is read: the specification's, and those that its tools add.

A column that is not listed here is named in a warning.
"""

from typing import NamedTuple


class Columns(NamedTuple):
    """Each field is a list of titles, with spaces between them."""

    required: str
    texts: str = ""
    numbers: str = ""
    harmless: str = ""
    """Labels, drawings and results, which change no trip."""
    unmodelled: str = ""
    """They would change trips, so they are named if they hold anything."""


ALIASES = {
    "x_coord": ("x", "lon", "longitude"),
    "y_coord": ("y", "lat", "latitude"),
    "from_node_id": ("from_node", "a_node"),
    "to_node_id": ("to_node", "b_node"),
    "link_id": ("road_link_id",),
    "lanes": ("number_of_lanes",),
    "free_speed": ("speed_limit",),
    "oneway": ("is_oneway",),
    "allowed_uses": ("allowed_use", "allow_uses"),
}
REMARKS = ("notes", "note", "comment", "comments", "description")
"""Harmless in any table."""
OFTEN_MEANT = ("length", "free_speed", "capacity", "lanes", "directed", "allowed_uses", "zone_id")
"""Those that a warning suggests for a column that looks mistyped."""
USE_COLUMNS = "vdf_allowed_uses1 allowed_uses modes"
"""Those that may say who can use a link. The first that is filled counts."""
ACCESS_TAGS = "motorcar motor_vehicle vehicle access"
"""OpenStreetMap's, which OSMnx keeps as columns. The first that is filled counts."""
ACCESS_FLAGS = "drive_access car_access auto_access"
"""True or false, as Network Wrangler has them."""
TYPE_COLUMNS = "facility_type link_type_name link_type"

_TIMES = "time_day timeday_id"
_ROADSIDE = "grade bike_facility ped_facility parking jurisdiction row_width"
_LANE_DETAILS = "lane_num r_barrier l_barrier width"
_MOVEMENT_DETAILS = (
    "name type mvmt_code mvmt_txt_id geometry start_ib_lane end_ib_lane start_ob_lane end_ob_lane "
    "ib_lane ob_lane lanes osm_node_id ib_osm_node_id ob_osm_node_id volume generated_by_osm2gmns"
)

TABLES = {
    "config": Columns(
        required="",
        texts="long_length short_length speed crs",
        harmless="dataset_name geometry_field_format currency version_number id_type",
    ),
    "node": Columns(
        required="node_id x_coord y_coord",
        texts="zone_id node_type is_centroid",
        numbers="x_coord y_coord",
        harmless=(
            "name z_coord parent_node_id geometry osm_node_id osm_id osm_highway activity_type "
            "is_boundary boundary intersection_id poi_id main_node_id bin_index district_id "
            "modes link_types"
        ),
        unmodelled="ctrl_type production attraction",
    ),
    "zone": Columns(
        required="zone_id",
        texts="access_node_vector activity_nodes",
        harmless=(
            "name boundary super_zone geometry centroid x_coord y_coord centroid_x centroid_y "
            "bin_index production attraction"
        ),
    ),
    "link": Columns(
        required="from_node_id to_node_id",
        texts=(
            "link_id name directed direction oneway dir_flag geometry geometry_id "
            f"{USE_COLUMNS} {ACCESS_TAGS} {ACCESS_FLAGS} {TYPE_COLUMNS}"
        ),
        numbers=(
            "length free_speed capacity lanes vdf_fftt1 vdf_fftt vdf_cap1 vdf_cap vdf_length_mi "
            "vdf_free_speed_mph"
        ),
        harmless=(
            f"{_ROADSIDE} parent_link_id osm_way_id osm_id from_biway is_link ref_volume "
            "obs_volume district_id"
        ),
        unmodelled="toll vdf_toll vdf_toll1 cost",
    ),
    "link_type": Columns(
        required="link_type", texts="link_type_name allowed_uses agent_type_blocklist"
    ),
    "geometry": Columns(required="geometry_id geometry"),
    "use_group": Columns(required="use_group uses"),
    "use_definition": Columns(required="use", texts="mode_id", harmless="persons_per_vehicle pce"),
    "movement": Columns(
        required="ib_link_id ob_link_id",
        texts="mvmt_id node_id allowed_uses",
        numbers="penalty",
        harmless=_MOVEMENT_DETAILS,
        unmodelled="capacity ctrl_type free_speed",
    ),
    "lane": Columns(
        required="link_id", texts="lane_id lane_num allowed_uses", harmless=_LANE_DETAILS
    ),
    "segment": Columns(
        required="link_id",
        texts="segment_id allowed_uses",
        numbers="lanes",
        harmless=f"{_ROADSIDE} ref_node_id start_lr end_lr",
        unmodelled="capacity free_speed l_lanes_added r_lanes_added toll",
    ),
    "segment_lane": Columns(
        required="segment_id",
        texts="segment_lane_id parent_lane_id lane_num allowed_uses",
        harmless=_LANE_DETAILS,
    ),
    "time_set_definitions": Columns(
        required="timeday_id start_time end_time",
        texts="monday tuesday wednesday thursday friday",
        harmless="saturday sunday holiday",
    ),
    "link_tod": Columns(
        required="link_id",
        texts=f"{_TIMES} allowed_uses",
        numbers="capacity free_speed lanes",
        harmless=f"link_tod_id {_ROADSIDE}",
        unmodelled="toll",
    ),
    "lane_tod": Columns(
        required="lane_id", texts=f"{_TIMES} allowed_uses", harmless=f"lane_tod_id {_LANE_DETAILS}"
    ),
    "segment_tod": Columns(
        required="segment_id",
        texts=f"{_TIMES} allowed_uses",
        numbers="lanes",
        harmless=f"segment_tod_id {_ROADSIDE}",
        unmodelled="capacity free_speed l_lanes_added r_lanes_added toll",
    ),
    "segment_lane_tod": Columns(
        required="segment_lane_id",
        texts=f"{_TIMES} lane_num allowed_uses",
        harmless=f"segment_lane_tod_id {_LANE_DETAILS}",
    ),
    "movement_tod": Columns(
        required="mvmt_id",
        texts=f"{_TIMES} allowed_uses",
        numbers="penalty",
        harmless=f"mvmt_tod_id ib_link_id ob_link_id {_MOVEMENT_DETAILS}",
        unmodelled="capacity ctrl_type",
    ),
}

STATIC_TABLES = TABLES | {
    "link": TABLES["link"]._replace(
        numbers=(
            f"{TABLES['link'].numbers} vdf_alpha1 vdf_alpha vdf_beta1 vdf_beta vdf_toll1 vdf_toll "
            "toll"
        ),
        unmodelled="cost",
    )
}
"""For a static game, which also reads BPR parameters and tolls."""
