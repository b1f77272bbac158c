#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include <kcvrp/io/text/words.hpp>

// The words that people use in lists of stops, as `folded` gives them.

namespace kcvrp::detail {

/// What a column of a stop list holds.
enum class Role : std::uint8_t {
    x,
    y,
    latitude,
    longitude,
    position,
    demand,
    id,
    name,
    is_depot,
    kind,
    service,
    timing,
    pickup,
    other
};

inline constexpr std::size_t role_count = static_cast<std::size_t>(Role::other) + 1;

/// The headings that the earlier reading knows too, in the order of the roles. They win over all others, so that its
/// plans keep their meaning. For ids and names the earliest wins.
inline constexpr std::array<std::string_view, role_count> usual_headings{
    "X XCOORD XCOORDINATE COORDX XPOS POSX EASTING",
    "Y YCOORD YCOORDINATE COORDY YPOS POSY NORTHING",
    "LATITUDE LAT LATDEG STOPLAT GPSLAT BREITENGRAD LATITUD",
    "LONGITUDE LON LNG LONG LONDEG STOPLON GPSLON LNGENGRAD LONGITUD",
    "",
    "DEMAND DEMANDS DEMANDKG QUANTITY QTY LOAD AMOUNT WEIGHT WEIGHTKG KG VOLUME UNITS PALLETS PARCELS PACKAGES BOXES "
    "DELIVERY MENGE BEDARF DEMANDE DEMANDA",
    "ID STOPID CUSTOMERID NODEID LOCATIONID CUSTNO NODE",
    "NAME STOPNAME CUSTOMERNAME LOCATIONNAME LABEL CUSTOMER CLIENT STOP LOCATION PLACE SITE STORE ADDRESS CITY TOWN",
    "DEPOT ISDEPOT",
    "TYPE KIND ROLE STOPTYPE NODETYPE LOCATIONTYPE",
    "SERVICETIME SERVICEDURATION",
    "READYTIME DUEDATE DUETIME DEADLINE EARLIEST LATEST OPEN OPENS CLOSE CLOSES OPENTIME CLOSETIME STARTTIME ENDTIME "
    "TWSTART TWEND TWEARLY TWLATE TWOPEN TWCLOSE RELEASETIME",
    "PICKUP PICKUPS BACKHAUL",
};

/// Loads have none here: a heading is taken for a load by `load_words`, and only if its cells agree.
inline constexpr std::array<std::string_view, role_count> further_headings{
    "XKOORDINATE KOORDINATEX COORDONNEEX COORDENADAX COORDINATAX POSITIONX POINTX RECHTSWERT OSTWERT XM XKM",
    "YKOORDINATE KOORDINATEY COORDONNEEY COORDENADAY COORDINATAY POSITIONY POINTY HOCHWERT NORDWERT YM YKM",
    "BREITE LATITUDINE BREEDTEGRAAD BREEDTE BREDDEGRAD SZEROKOSC SZEROKOSCGEOGRAFICZNA ENLEM ШИРОТА 緯度 纬度 위도",
    "LANGE LAENGE LANGENGRAD LAENGENGRAD LONGITUDINE LENGTEGRAAD LENGTE LENGDEGRAD LANGDEGRAD DLUGOSC "
    "DLUGOSCGEOGRAFICZNA BOYLAM ДОЛГОТА 経度 经度 經度 경도",
    "WKT GEOMETRY GEOM THEGEOM POINT COORDINATES COORDINATE COORDS COORD POSITION GPS GPSCOORDINATES GEOLOCATION "
    "GEOPOINT LATLON LATLNG LATLONG LATITUDELONGITUDE LONLAT LNGLAT LONGLAT LONGITUDELATITUDE XY KOORDINATEN "
    "COORDONNEES COORDENADAS COORDINATEN POSICION POSIZIONE КООРДИНАТЫ 坐标 座標",
    "",
    "CUSTOMERNO CUSTOMERNR CUSTOMERNUMBER CUSTOMERCODE CUSTID CLIENTID CLIENTNO CLIENTNUMBER CLIENTCODE STOREID "
    "STORENO "
    "STORENUMBER SHOPID SITEID ACCOUNT ACCOUNTID ACCOUNTNO ACCOUNTNUMBER STOPNO STOPNUMBER STOPCODE KUNDENNUMMER "
    "KUNDENNR KUNDENID KDNR KLANTNUMMER KLANTNR CODECLIENT IDCLIENT NUMEROCLIENT NOCLIENT NCLIENT IDCLIENTE "
    "CODIGOCLIENTE CODICECLIENTE IDENTIFIER IDENTIFIANT IDENTIFICADOR CODE CODIGO CODICE REF REFERENCE JOBID ORDERID "
    "ORDERNO ORDERNUMBER AUFTRAGSNUMMER КОД 编号",
    "NOM NOMBRE NOME NAAM NAVN NAMN NAZWA NAZEV KUNDE KUNDENNAME KLANT CLIENTE CLIENTNAME SITENAME STORENAME COMPANY "
    "FIRMA SHOP FILIALE BEZEICHNUNG STANDORT TITLE DESCRIPTION НАЗВАНИЕ ИМЯ КЛИЕНТ 名称 名前 이름",
    "DEPOT ISTDEPOT ESTDEPOT ISWAREHOUSE ISHUB ISBASE ESDEPOSITO",
    "TYP ART TIPO SOORT CATEGORY KATEGORIE ТИП",
    "SERVICE SERVICEMIN SERVICEMINS SERVICEMINUTES SERVICESECONDS SERVICETIMES SERVICETIMEMIN SERVICETIMEMINUTES "
    "STOPTIME STOPDURATION DWELLTIME UNLOADINGTIME UNLOADTIME SERVICEZEIT STANDZEIT ENTLADEZEIT SERVICETIJD "
    "TEMPSDESERVICE TIEMPODESERVICIO TEMPODISERVIZIO",
};

inline constexpr std::string_view load_words =
    "DEMAND DEMANDS QUANTITY QTY LOAD LOADS WEIGHT MASS PAYLOAD VOLUME UNITS PIECES PCS ITEMS ORDERS PALLET PALLETS "
    "PARCEL PARCELS PACKAGE PACKAGES PACKS BOX BOXES CARTON CARTONS CRATE CRATES CASES BAGS SACKS BOTTLES KEGS BARRELS "
    "TRAYS CAGES TOTES BINS CONTAINERS MEALS PASSENGERS KG KGS KILOS TONNES TONS LBS LITRES LITERS M3 CBM MENGE "
    "LIEFERMENGE BESTELLMENGE BEDARF NACHFRAGE GEWICHT LADUNG ANZAHL STUCK PALETTEN PAKETE KARTONS KISTEN KASTEN COLLI "
    "VOLUMEN TONNEN LITER DEMANDE QUANTITE QTE POIDS COLIS CAISSES PALETTES DEMANDA CANTIDAD PESO CARGA CAJAS BULTOS "
    "PAQUETES PALETS TONELADAS DOMANDA QUANTITA CASSE CARTONI PACCHI SCATOLE QUANTIDADE CAIXAS AANTAL HOEVEELHEID "
    "VRAAG DOZEN KRATTEN PAKKETTEN ANTAL VIKT WAGA ILOSC PACZKI ВЕС КОЛИЧЕСТВО СПРОС ГРУЗ 数量 重量 需求 需求量 需要 "
    "수량";

/// Numbers under these words are no load, whatever else the heading says.
inline constexpr std::string_view other_number_words =
    "ID PHONE TELEPHONE TEL TELEFON TELEFONO MOBILE FAX ZIP ZIPCODE POSTCODE POSTAL PLZ CP CAP HOUSE HAUSNUMMER FLOOR "
    "ETAGE STOCK PRIORITY PRIORITAT PRIO PRIORITE PRIORIDAD RANK RATING SCORE YEAR JAHR DATE DATUM DAY WEEK TIME ZEIT "
    "MIN MINUTES HOURS DURATION DAUER PRICE PREIS PRIX PRECIO COST VALUE REVENUE UMSATZ SALES EUR USD CHF GBP "
    "ELEVATION ALTITUDE ALT HEIGHT HOHE Z ZONE REGION AREA CLUSTER GROUP ROUTE TOUR VEHICLE SEQUENCE SEQ INDEX ROW "
    "UNNAMED FID DISTANCE KM MILES CLASS STATUS CODE CAPACITY KAPAZITAT MAX LIMIT POPULATION AGE PO";

/// A heading in capitals, without punctuation or a unit in brackets: "Demand (kg)" gives "DEMAND".
[[nodiscard]] inline std::string heading_key(std::string_view heading) {
    return folded_key(heading.substr(0, heading.find_first_of("([", 1)));
}

struct Meaning {
    Role role = Role::other;
    bool is_usual = false;
    std::size_t rank = 0;  ///< Among the headings of a role the lowest wins.
};

[[nodiscard]] inline Meaning meaning_of(std::string_view heading) {
    using Meanings = std::unordered_map<std::string_view, Meaning>;
    const auto index = [](const auto& lists, bool usual) {
        Meanings meanings;
        for (std::size_t role = 0; role < lists.size(); ++role) {
            for (std::string_view list = lists.at(role); !list.empty();) {
                meanings.emplace(take_word(list), Meaning{static_cast<Role>(role), usual, meanings.size()});
            }
        }
        return meanings;
    };
    static const Meanings usual = index(usual_headings, true);
    static const Meanings further = index(further_headings, false);

    std::string ascii;
    for (const char c : heading.substr(0, heading.find_first_of("([", 1))) {
        if (is_letter(c) || is_digit(c)) ascii += upper(c);
    }
    // The search for a header passes many numbers.
    if (std::all_of(ascii.begin(), ascii.end(), is_digit) && is_ascii(heading)) return {};
    if (const auto found = usual.find(ascii); found != usual.end()) return found->second;
    if (ascii.find("WINDOW") != std::string::npos) return {Role::timing, true};
    if (const auto found = further.find(heading_key(heading)); found != further.end()) return found->second;
    const std::string words = folded(heading);
    const bool latitude = has_one_of(words, "LATITUDE LAT LATITUD BREITENGRAD");
    const bool longitude = has_one_of(words, "LONGITUDE LON LNG LONG LONGITUD LANGENGRAD");
    if (latitude != longitude) return {latitude ? Role::latitude : Role::longitude, false, further.size()};
    if (latitude) return {Role::position, false, further.size()};
    return {has_one_of(words, "NAME NOM NOME NAAM") ? Role::name : Role::other, false, further.size()};
}

/// Whether a name holds a word such as "warehouse".
[[nodiscard]] inline bool says_depot(std::string_view name) {
    static const std::unordered_set<std::string_view> known{"WAREHOUSE",
                                                            "HUB",
                                                            "BASE",
                                                            "DC",
                                                            "RDC",
                                                            "HQ",
                                                            "HEADQUARTERS",
                                                            "DEPO",
                                                            "ENTREPOT",
                                                            "ALMACEN",
                                                            "DEPOSITO",
                                                            "CEDIS",
                                                            "MAGAZZINO",
                                                            "MAGAZIJN",
                                                            "ARMAZEM",
                                                            "MAGAZYN",
                                                            "SKLAD",
                                                            "VARASTO",
                                                            "RAKTAR",
                                                            "BETRIEBSHOF",
                                                            "VERTEILZENTRUM",
                                                            "LOGISTIKZENTRUM",
                                                            "DISTRIBUTIECENTRUM",
                                                            "СКЛАД",
                                                            "ДЕПО",
                                                            "БАЗА"};
    const std::string words = folded(name);
    for (std::string_view rest = words; !rest.empty();) {
        std::string_view word = take_word(rest);
        while (!word.empty() && is_digit(word.back())) word.remove_suffix(1);
        const bool store = word.ends_with("LAGER") && !is_one_of(word, "VILLAGER SCHLAGER");
        if (store || word.ends_with("DEPOT") || known.contains(word)) return true;
    }
    const auto holds = [&](std::string_view part) { return words.find(part) != std::string::npos; };
    if (holds("DISTRIBUTION CENT") || holds("DE DISTRIBU")) return true;
    return !is_ascii(words) && (holds("仓库") || holds("倉庫") || holds("デポ") || holds("配送中心") || holds("창고"));
}

[[nodiscard]] inline bool says_total(std::string_view cell) {
    return has_one_of(folded(cell),
                      "TOTAL TOTALS SUBTOTAL GRANDTOTAL SUM SUMME GESAMT GESAMTSUMME GESAMTERGEBNIS INSGESAMT "
                      "ZWISCHENSUMME SOMME TOTAUX TOTALE TOTALES TOTALT TOTAAL SUMA SUMMA SOMA SOMMA RAZEM CELKEM "
                      "TOPLAM ИТОГО ВСЕГО 合計 合计 总计 합계");
}

/// One spelling for each unit of mass. Any other unit only loses its plural.
[[nodiscard]] inline std::string unit_key(std::string_view unit) {
    std::string key = folded_key(unit);
    if (is_one_of(key, "KGS KILO KILOS KILOGRAM KILOGRAMS KILOGRAMM КГ")) return "KG";
    if (is_one_of(key, "TO TON TONS TONNE TONNES TONNEN Т")) return "T";
    if (is_one_of(key, "LBS POUND POUNDS")) return "LB";
    if (key.size() > 2 && (key.ends_with('S') || key.ends_with("EN"))) key.pop_back();
    if (key.size() > 2 && key.ends_with('E')) key.pop_back();
    return key;
}

}  // namespace kcvrp::detail
