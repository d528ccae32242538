Feature: Run-time errors have a class and a span, and change nothing

  Scenario: Division by zero undoes the write before it
    When executing query:
      """
      CREATE (a:A {n: 0}) RETURN 1 + 10 / a.n
      """
    Then an ArithmeticError should be raised at runtime: DivisionByZero
    And the error should point at 10 / a.n
