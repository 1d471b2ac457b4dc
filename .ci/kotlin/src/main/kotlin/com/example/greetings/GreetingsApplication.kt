package com.example.greetings

import org.springframework.boot.autoconfigure.SpringBootApplication

@SpringBootApplication
class GreetingsApplication
