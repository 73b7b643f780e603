"""The problems of al-Kashi's equatorium."""
