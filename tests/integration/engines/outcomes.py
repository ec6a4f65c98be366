"""Searches with their right results, which every engine is held to. The records are made up."""

from typing import NamedTuple


class Outcome(NamedTuple):
    query: str
    found: str
    missed: tuple[str, ...] = ()


#: Synonyms multiply in these, if they are let into a phrase.
PHRASES = [
    Outcome(f"{quote}{title}{quote}", title)
    for quote in ("", '"')
    for title in (
        "American, British, French and German foreign policy",
        "British and American English",
        "France, Germany and Britain",
        "British American",
    )
]
#: Under either recipe.
COMMON = [
    Outcome("Peruvian poetry", "Poetry from Peru", ("Peru",)),
    Outcome("peruvian economy", "Peru's economy"),
    Outcome("Peru's poetry", "Peruvian poetry"),
    Outcome("Bissau-Guinean", "A history of Guinea-Bissau", ("Papua New Guinea",)),
    Outcome("Guinea-Bissau", "Bissau-Guinean poets", ("Guinean art",)),
    Outcome("Kittitian", "St. Kitts and Nevis"),
    Outcome("Quebecois", "Quebecker families"),
    Outcome("QUÉBÉCOIS", "Quebecker families"),
    Outcome("Quebecker", "Québécois cinema"),
    Outcome("Glaswegians", "Glasgow in 1900"),
    Outcome("Manx", "The Isle of Man", ("The descent of man",)),
    Outcome("Isle of Man", "Manx ballads"),
    Outcome("Gambian", "Travels in The Gambia"),
    Outcome("The Gambia", "The Gambian kora"),
    Outcome("South Korean", "South Korea today", ("The deep south", "North Korea today")),
    Outcome("korea war", "Korean War"),
    Outcome("Parisian", "Paris in 1900"),
    Outcome("Guinean", "Guineans abroad", ("Guinea pig care",)),
    Outcome("guinea pigs", "Guinea pigs as pets", ("Guinean pigs",)),
    Outcome("dominica", "Dominica in pictures", ("Dominican Republic",)),
    Outcome("Dominican", "Dominica in pictures"),
    Outcome("French fries", "French fries", ("Fries in France",)),
    Outcome("New Mexican", "New Mexico", ("Mexico",)),
    Outcome("nice", "A nice day", ("Niçois cooking",)),
    Outcome("ivorian cocoa", "Ivorian cocoa"),
    Outcome("ivorian cocoa", "Cocoa in Côte d’Ivoire"),
    Outcome("Côte d'Ivoire", "Ivorian cocoa"),
    Outcome("united states poetry", "American poetry"),
    Outcome("american poetry", "Poetry of the United States"),
    Outcome("sri lanka tea", "Sri Lankan tea"),
    Outcome("latin america", "Latin American music", ("Latin grammar in the United States",)),
    Outcome("poland", "Polish cinema", ("Tent poles",)),
    Outcome("polish cinema", "Cinema of Poland"),
    Outcome("china", "Chinese poetry"),
    Outcome("turkey", "Turkish poetry"),
    Outcome("turkey", "Among the Turks"),
    Outcome("english gardens", "Gardens of England"),
    Outcome("india", "Indic philosophy", ("Indians of North America",)),
    Outcome("indians", "Indians of North America", ("Rivers of India",)),
    Outcome("holland", "Dutch painting"),
    Outcome("holland", "Elm disease in the Netherlands"),
    Outcome("roma hungary", "Roma in Hungary", ("Romans in Hungary",)),
    Outcome("poetry -peru", "American poetry", ("Poetry from Peru",)),
    Outcome("peruvian -poetry", "Peruvian textiles", ("Poetry from Peru",)),
    Outcome('"Peruvian poetry"', "Peruvian poetry", ("Poetry from Peru",)),
    *PHRASES,
]
#: What only tagging does.
TAGGING = [
    Outcome("Finland", "Suomen historia"),
    Outcome("Finnland", "Finnish poetry"),
    Outcome("finnische poetry", "Finnish poetry", ("Suomen historia",)),
    Outcome("Финляндии", "Finnish poetry"),
    Outcome("芬兰", "Finnish poetry"),
    Outcome("フィンランド", "Finnish poetry"),
    Outcome("Chine", "Chinese poetry"),
    Outcome("island", "An island parish", ("Icelandic sagas",)),
    Outcome("isländische sagas", "Icelandic sagas"),
    Outcome("Finns", "Walks in Helsinki"),
    Outcome("Mexican", "Mexico", ("New Mexico",)),
    Outcome("Poland", "Polish cinema", ("Nail polish",)),
]
BY_FRANCE = {"title": "The crime of a bookworm", "author": "France, Anatole"}


def _titles():
    return sorted({title for outcome in (*COMMON, *TAGGING) for title in (outcome.found, *outcome.missed)})


RECORDS = [*({"title": title} for title in _titles()), BY_FRANCE]


def wrong(outcomes, search):
    """Return the outcomes that fail, each with what `search` found, which returns the records' numbers."""
    failures = []
    for outcome in outcomes:
        found = [RECORDS[number]["title"] for number in search(outcome.query)]
        if outcome.found not in found or set(found) & set(outcome.missed):
            failures.append((outcome, found))
    return failures
