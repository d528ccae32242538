Feature: Built-in functions

  Scenario Outline: Points
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                | value                           |
      | [p IN [point({x: 1, y: 2})] \| [p.x, p.y, p.crs, p.srid]]                 | [[1.0, 2.0, 'cartesian', 7203]] |
      | [p IN [point({x: 1, y: 2, z: 3})] \| [p.z, p.crs, p.srid]]                | [[3.0, 'cartesian-3d', 9157]]   |
      | [p IN [point({longitude: 8, latitude: 47})] \| [p.x, p.latitude, p.srid]] | [[8.0, 47.0, 4326]]             |
      | point({longitude: 8, latitude: 47, height: 400}).crs                      | 'wgs-84-3d'                     |
      | point({longitude: 190, latitude: 0}).longitude                            | -170.0                          |
      | point({x: 8, y: 47, srid: 4326}) = point({longitude: 8, latitude: 47})    | true                            |
      | point({x: 8, y: 47}) = point({longitude: 8, latitude: 47})                | false                           |
      | point({x: 1, y: 1}) < point({x: 2, y: 2})                                 | null                            |
      | [point(null), point({x: 1, y: null})]                                     | [null, null]                    |
      | point.distance(point({x: 1, y: 1, z: 1}), point({x: 3, y: 4, z: 7}))      | 7.0                             |
      | point.distance(point({x: 0, y: 0}), point({x: 0, y: 0, z: 0}))            | null                            |
      | round(point.distance(point({longitude: 0, latitude: 0}), point({longitude: 1, latitude: 0})) / 1000) | 111.0                           |
      | [x IN [0, 2, 3] \| point.withinBBox(point({x: x, y: 1}), point({x: 0, y: 0}), point({x: 2, y: 2}))] | [true, true, false]             |
      | point.withinBBox(point({longitude: 180, latitude: 1}), point({longitude: 170, latitude: 0}), point({longitude: -170, latitude: 2})) | true                            |

  Scenario Outline: Strings
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                                | value                                 |
      | [btrim('-+a-+', '+-'), ltrim('--a-', '-'), rtrim('-a--', '-'), btrim('a', null)]          | ['a', 'a-', '-a', null]               |
      | [trim(LEADING '0' FROM '010'), trim(TRAILING '0' FROM '010'), trim('0' FROM '010')]       | ['10', '01', '1']                     |
      | [left('añb', 2), right('añb', 2), left('a', 9), right(null, null)]                        | ['añ', 'ñb', 'a', null]               |
      | [substring('graph', 2), substring('graph', 1, 0), substring('graph', 9)]                  | ['aph', '', '']                       |
      | [replace('aaa', 'aa', 'b'), replace('a', 'x', null)]                                      | ['ba', null]                          |
      | [split('a,,b,', ','), split('a,b;c', [',', ';'])]                                         | [['a', '', 'b', ''], ['a', 'b', 'c']] |
      | [upper('ñu'), lower('ÑU'), reverse('ñu')]                                                 | ['ÑU', 'ñu', 'uñ']                    |
      | [char_length('𝄞a'), character_length(''), size('𝄞')]                                      | [2, 0, 1]                             |
      | [size(normalize('ñ', NFD)), normalize('²', NFKC), 'ñ' IS NFD NORMALIZED, 1 IS NORMALIZED] | [2, '2', false, null]                 |
      | ['a' \|\| 'b', 'a' \|\| null, [1] \|\| [2]]                                               | ['ab', null, [1, 2]]                  |
      | size(randomUUID())                                                                        | 36                                    |

  Scenario Outline: Numbers
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                 | value                                 |
      | [round(2.5), round(-2.5), round(-2.25, 1), round(1.5, null)]               | [3.0, -2.0, -2.3, null]               |
      | [m IN ['UP', 'DOWN', 'CEILING', 'FLOOR'] \| round(-0.21, 1, m)]            | [-0.3, -0.2, -0.2, -0.3]              |
      | [m IN ['HALF_UP', 'HALF_DOWN', 'HALF_EVEN'] \| round(0.75, 1, m)]          | [0.8, 0.7, 0.8]                       |
      | [ceil(-1.5), floor(-1.5), ceil(2), sign(-0.1), abs(-2), abs(-2.0)]         | [-1.0, -2.0, 2.0, -1, 2, 2.0]         |
      | [isNaN(sqrt(-1)), isNaN(log(-1)), isNaN(acos(2)), isNaN(1), isNaN(null)]   | [true, true, true, false, null]       |
      | toStringList([log(0), cot(0), exp(1000)])                                  | ['-Infinity', 'Infinity', 'Infinity'] |
      | [log(e()), log10(100), degrees(pi()), radians(180) / pi(), haversin(pi())] | [1.0, 2.0, 180.0, 1.0, 1.0]           |
      | [sin(0), cos(0), tan(0), asin(0), atan(0), atan2(1, 0) / pi()]             | [0.0, 1.0, 0.0, 0.0, 0.0, 0.5]        |
      | [vector.similarity.cosine([1, 0], [0, 2]), vector.similarity.euclidean([1, 1, 1], [0, 0, 0])] | [0.5, 0.25]                           |

  Scenario Outline: Conversions and other functions of any value
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                           | value                                                  |
      | toBooleanList([0, -3, 'TRUE', 'yes', 1.0, null])                                     | [false, true, true, null, null, null]                  |
      | toIntegerList([-1.9, '12', 'twelve', true, [1]])                                     | [-1, 12, null, 1, null]                                |
      | toFloatList([1, '2.5', true, {}])                                                    | [1.0, 2.5, null, null]                                 |
      | toStringList([1, 1.0, false, date('2001-02-03'), [1]])                               | ['1', '1.0', 'false', '2001-02-03', null]              |
      | [toBooleanOrNull(1.5), toIntegerOrNull([]), toFloatOrNull(true), toStringOrNull({})] | [null, null, null, null]                               |
      | [nullIf(1, 1.0), nullIf(1, 2), nullIf(1, null), coalesce(null, 'a', 1)]              | [null, 1, 1, 'a']                                      |
      | [isEmpty(''), isEmpty([null]), isEmpty({}), isEmpty(null)]                           | [true, false, true, null]                              |
      | [head([]), last([1, null]), tail([]), range(3, 1), range(3, 0, -2)]                  | [null, null, [], [], [3, 1]]                           |
      | [valueType(null), valueType(1), valueType([])]                                       | ['NULL', 'INTEGER NOT NULL', 'LIST<NOTHING> NOT NULL'] |
      | valueType([1, 'a', null])                                                            | 'LIST<STRING \| INTEGER> NOT NULL'                     |

  Scenario Outline: Aggregates
    When executing query:
      """
      UNWIND <values> AS x RETURN <aggregates> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | values                               | aggregates                                                             | value                  |
      | []                                   | [count(x), sum(x), avg(x), min(x), collect(x)]                         | [0, 0, null, null, []] |
      | [null]                               | [count(*), count(x), percentileCont(x, 0.5), stDevP(x)]                | [1, 0, null, 0.0]      |
      | [1, 3, 5, null]                      | [avg(x), stDev(x)]                                                     | [3.0, 2.0]             |
      | [1, 5]                               | stDevP(x)                                                              | 2.0                    |
      | [40, 10, 20, 30]                     | [percentileCont(x, 0.5), percentileDisc(x, 0.5), percentileDisc(x, 1)] | [25.0, 20, 40]         |
      | [2, 2, 0.5]                          | [sum(DISTINCT x), max(x), min(x)]                                      | [2.5, 2, 0.5]          |
      | [0, 'z', [9]]                        | [min(x), max(x)]                                                       | [[9], 0]               |
      | [duration('PT1H'), duration('PT2H')] | [sum(x), avg(x)]                                                       | ['PT3H', 'PT1H30M']    |

  Scenario Outline: An argument that does not fit is an error
    When executing query:
      """
      RETURN <expression>
      """
    Then a <class> should be raised at any time: *

    Examples:
      | expression                               | class         |
      | left('a', -1)                            | ArgumentError |
      | right('a', null)                         | TypeError     |
      | substring('a', -1)                       | ArgumentError |
      | round(1.5, 0, 'SIDEWAYS')                | ArgumentError |
      | point({longitude: 0, latitude: 91})      | ArgumentError |
      | point({x: 1, y: 2, crs: 'cartesian-3d'}) | ArgumentError |
      | vector.similarity.cosine([1], [1, 2])    | ArgumentError |
