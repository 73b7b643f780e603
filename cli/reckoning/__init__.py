"""The commands of the almanac: dates, the crescent, prayer times, the qibla and eclipses."""
