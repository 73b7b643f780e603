"""The newer of the two time-zone databases is the one in use."""

import pickle
import zoneinfo
from datetime import datetime
from importlib.resources import files

import pytest
import tzdata

from tabaq.sky.time import zones

PACKAGED = files("tzdata") / "zoneinfo"


@pytest.mark.parametrize("version", ["2001a", "unknown", "2999a"])
def test_the_newer_database_wins(tmp_path, version):
    # A system on which Casablanca keeps Tokyo's time.
    (tmp_path / "Africa").mkdir()
    (tmp_path / "Africa/Casablanca").write_bytes((PACKAGED / "Asia/Tokyo").read_bytes())
    (tmp_path / "tzdata.zi").write_text(f"# version {version}\n")
    before = zoneinfo.TZPATH

    def use(path):
        zoneinfo.reset_tzpath(path)
        zoneinfo.ZoneInfo.clear_cache(only_keys=["Africa/Casablanca"])
        zones.load_zone.cache_clear()
        zones.database_version.cache_clear()

    use([tmp_path])
    try:
        zone, newer = zones.load_zone("Africa/Casablanca"), version == "2999a"
        assert zones.database_version() == (version if newer else tzdata.IANA_VERSION)
        assert zone.utcoffset(datetime(2020, 1, 10)).seconds == (9 if newer else 1) * 3600
        assert str(pickle.loads(pickle.dumps(zone))) == "Africa/Casablanca"
    finally:
        use(before)
